#pragma once

#include "model/plan/terrain.hpp"

namespace cardo {

/// A line that leaves `start` up or down a steep hill, and zigzags on at an easy grade. Each leg is about `leg` metres
/// long, the first to the left if `side` is 1 and to the right if it is -1, and hairpins join them.
Polyline switchback(const Terrain& terrain, const Pose& start, double leg, int legs, double side);

}  // namespace cardo
