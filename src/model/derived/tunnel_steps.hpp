#pragma once

#include <array>
#include <vector>

#include "model/derived/ground.hpp"

namespace cardo {

/// A tunnel's line in short steps, and how deep each lies. A step goes by the index of its end.
struct TunnelSteps {
  TunnelSteps(const Roadbed& tunnel, const Ground& ground);

  double depth_of(int step) const { return std::min(covers[step - 1] - floors[step - 1], covers[step] - floors[step]); }
  /// For a roof.
  bool lacks_room(int step) const { return depth_of(step) < headroom + 0.4; }

  double headroom;
  Polyline line;
  std::array<Polyline, 2> sides;  ///< Right and left.
  std::vector<double> floors;
  std::vector<double> covers;  ///< The lowest ground across it.
};

}  // namespace cardo
