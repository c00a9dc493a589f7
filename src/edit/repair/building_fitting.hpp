#pragma once

#include "geometry/clip.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// Slides a building into some land, and if that is not enough and it is not `placed`, makes it shallower or narrower,
/// by under half. Its heights, style and details stay. Returns false, and leaves it as it was, if it does not fit.
bool fit_into(Building& building, const Region& land);

/// As `set_on_changed_ground`, but no slope is too steep.
bool set_down_anywhere(Building& building, const Ground& ground, const Terrain& terrain);

}  // namespace cardo
