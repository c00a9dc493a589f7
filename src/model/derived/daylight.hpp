#pragma once

#include <glm/vec3.hpp>

#include "model/settings/recipe.hpp"

namespace cardo {

/// The direction towards the sun: that of `render.sun_*`, or where it is at `scene.time` in the season, 48° north.
glm::dvec3 sun_direction(const Recipe& recipe);

/// How far lamps and windows are turned up, from 0 by day to 1 once the sun has set.
double lamplight(const Recipe& recipe);

}  // namespace cardo
