#pragma once

#include "city/city.hpp"
#include "scene/colour.hpp"
#include "scene/scene.hpp"

namespace cardo {

/// Bare land and water from the map's edge to the horizon, so that a picture does not end at a cliff.
Chunk surroundings_of(const City& city);

/// The colour of that land: a patchwork that suggests fields and woods.
Colour far_fields(Vec2 place);

}  // namespace cardo
