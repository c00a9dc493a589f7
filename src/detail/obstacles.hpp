#pragma once

#include <vector>

#include "base/memo.hpp"
#include "geometry/clip.hpp"
#include "model/derived/city_index.hpp"
#include "model/derived/ground.hpp"
#include "model/derived/piers.hpp"

namespace cardo {

/// The land on which nothing else can stand: buildings, piers, and the cuttings of tunnels. It refers to its arguments,
/// and is safe on any thread.
class Obstacles {
 public:
  Obstacles(const CityIndex& index, const Ground& ground);

  /// Whether a place is in one, or nearer to one than `margin`.
  bool is_built_on(Vec2 place, double margin) const;
  /// The same for each point of a line, and far quicker if they lie close together.
  std::vector<bool> built_on_along(const Polyline& line, double margin) const;
  /// Whether a place is in a retaining wall, or nearer to one than `margin`.
  bool is_by_wall(Vec2 place, double margin) const;
  /// Whether something of this radius and height would be on a railway, or run into a deck.
  bool is_by_transport(Vec2 place, double radius, double height) const;
  /// The land to take away over a tunnel, where that is too shallow to have a roof.
  const Region& cuttings_of(const Roadbed& tunnel) const;
  const std::vector<Pier>& piers_of(const Roadbed& deck) const;

 private:
  int number_of(const Roadbed& bed) const;
  bool is_by_structure(Vec2 place, double margin) const;

  const CityIndex* index_;
  const Ground* ground_;
  bool has_structures_;
  Memo<Region> cuttings_;
  Memo<std::vector<Pier>> piers_;
};

}  // namespace cardo
