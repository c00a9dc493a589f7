#pragma once

#include <vector>

#include "generate/places/map/place.hpp"
#include "generate/places/map/shapes.hpp"
#include "model/derived/ground.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// The roads and paths of a map that are said to go through buildings, and the parts of tunnels too shallow to go
/// under.
class CoveredWays {
 public:
  CoveredWays(const Place& place, const City& city, const Ground& ground);

  /// The openings that they need in a footprint, with no ceilings yet.
  std::vector<Passage> passages_through(const Polygon& footprint) const;

 private:
  struct Way {
    Street street;
    double headroom = 0;
  };

  void add(Way way);
  void add_cuttings(const Street& tunnel, const Ground& ground);

  std::vector<Way> ways_;
  Shapes pavings_;  ///< Of each.
};

}  // namespace cardo
