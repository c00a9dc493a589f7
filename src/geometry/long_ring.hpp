#pragma once

#include <vector>

#include "geometry/polygon.hpp"

namespace cardo {

/// A ring of many points, such as a coast, that is asked about many small places.
class LongRing {
 public:
  explicit LongRing(Ring ring);

  /// Crops to the same shape as the whole ring does, but takes short cuts outside the box.
  Ring near(const Box& box) const;
  /// As `contains` for the whole ring.
  bool contains(Point point) const;

 private:
  static constexpr int kRun = 32;

  Ring ring_;
  Box bounds_;
  std::vector<Box> runs_;  ///< The bounds of each `kRun` points.
};

}  // namespace cardo
