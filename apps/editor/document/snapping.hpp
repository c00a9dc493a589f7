#pragma once

#include <string>
#include "tiles/snapshot.hpp"

namespace cardo::app {

/// What a drawn point is pulled to. A step of 0 is none.
struct Snapping {
  double grid = 0;    ///< Metres.
  double angles = 0;  ///< Degrees from the last side that was drawn, or for the first one, from east.
  bool to_things = true;
};

/// Where a point goes that follows those `drawn`. Within `reach`, it goes to the first of them, or to a node, a
/// corner, a marker's point or the middle of a street. Or else it keeps to the angles, and to the grid or its step.
Vec2 snapped(Vec2 place, const Polyline& drawn, const Snapping& snapping, double reach, const Snapshot& snapshot);

/// The length, direction and grade of a line's last side, and its whole length.
std::string measures_of(const Polyline& line, const Snapshot& snapshot);

}  // namespace cardo::app
