#pragma once

#include <vector>

#include "base/memo.hpp"
#include "geometry/clip.hpp"
#include "model/derived/city_index.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// The land on which nothing else can stand: buildings, and the cuttings of tunnels. It refers to its arguments, and is
/// safe on any thread.
class Obstacles {
 public:
  Obstacles(const CityIndex& index, const Ground& ground)
      : index_(&index), ground_(&ground), cuttings_(index.city().network.streets.size()) {}

  /// Whether a place is in one, or nearer to one than `margin`.
  bool is_built_on(Vec2 place, double margin) const;
  /// The same for each point of a line, and far quicker if they lie close together.
  std::vector<bool> built_on_along(const Polyline& line, double margin) const;
  /// Whether a place is in a retaining wall, or nearer to one than `margin`.
  bool is_by_wall(Vec2 place, double margin) const;
  /// The land to take away over a street that is a tunnel, where that is too shallow to have a roof.
  const Region& cuttings_of(int tunnel) const;

 private:
  bool is_by_cutting(Vec2 place, double margin) const;

  const CityIndex* index_;
  const Ground* ground_;
  Memo<Region> cuttings_;
};

}  // namespace cardo
