#pragma once

#include <vector>

#include "geometry/polygon.hpp"

namespace cardo {

struct SkeletonNode {
  Point at;
  double run = 0;  ///< Metres that the edges had moved when they reached it.

  bool operator==(const SkeletonNode&) const = default;
};

/// What one edge sweeps, counter-clockwise, starting with the edge's own two ends.
using SkeletonFace = std::vector<SkeletonNode>;

/// The straight skeleton (Aichholzer and others, 1995) of a valid polygon, as a face for each edge, ring by ring.
/// An edge that is `still` does not move, so its face is the outline of a gable; `still` may be empty.
/// Empty if the moving edges cannot sweep the whole polygon.
std::vector<SkeletonFace> straight_skeleton(const Polygon& polygon, const std::vector<bool>& still = {});

Ring ring_of(const SkeletonFace& face);

}  // namespace cardo
