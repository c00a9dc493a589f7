#pragma once

#include "base/context.hpp"
#include "model/plan/inputs.hpp"
#include "model/plan/terrain.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// Takes the land from the elevation file if there is one, or else generates it; then shapes it and adds its water.
/// Fewer cells along the longer side give a quick likeness. Throws `InputError`.
Terrain make_terrain(const Recipe& recipe, const Inputs& inputs, Context& context, int most_cells = 2000);

/// One square of the endless world, `world.town_spacing` wide. Square (0, 0) has the world's origin in its middle.
Terrain make_province_terrain(const Recipe& recipe, glm::ivec2 index, Context& context);

}  // namespace cardo
