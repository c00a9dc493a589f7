#pragma once

#include <span>
#include <vector>

#include "geometry/grids/reach_index.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

/// Says how the heights of the streets' points make up the ground on their paving. It weighs them as `Ground` does,
/// but once, so that heights can change often. It leaves out streets too far away to move it by over a few centimetres.
class Overlaps {
 public:
  struct Stretch {
    int from = 0;  ///< Index of a point.
    int to = 0;
    double half_width = 0;
  };
  struct Share {
    int point = 0;
    double weight = 0;
  };

  Overlaps(Polyline points, std::vector<Stretch> stretches, const Box& bounds);

  /// For the mean of the ground at places that are on paving. The weights sum to 1.
  std::vector<Share> shares_at(std::span<const Vec2> places) const;

 private:
  Polyline points_;
  std::vector<Stretch> stretches_;
  ReachIndex index_;
};

}  // namespace cardo
