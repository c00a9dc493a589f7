#pragma once

#include <vector>

#include "geometry/polyline.hpp"

namespace cardo {

/// A line that may have very many points, and is asked for many distances.
class LongLine {
 public:
  LongLine() = default;
  explicit LongLine(Polyline points);

  const Polyline& points() const { return points_; }
  Box bounds() const { return boxes_.empty() ? Box() : boxes_[1]; }
  /// Exactly what `distance_to_line` gives.
  double distance_to(Vec2 place) const;

 private:
  static constexpr int kRun = 16;

  void search(int node, Vec2 place, double& least_square) const;

  Polyline points_;
  /// A binary tree: box n holds boxes 2n and 2n + 1, and each of the second half holds `kRun` segments, or none.
  std::vector<Box> boxes_;
};

}  // namespace cardo
