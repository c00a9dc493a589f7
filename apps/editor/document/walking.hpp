#pragma once

#include "tiles/snapshot.hpp"

namespace cardo::app {

/// On the pavement nearest to a place, looking along it; or on open ground if there is no street near.
Pose start_of_walk(const Snapshot& snapshot, Pose near);

/// Where a step ends. It slides along walls, water and the map's edge.
Vec2 walk(const Snapshot& snapshot, Vec2 from, Vec2 step);

}  // namespace cardo::app
