#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "base/image.hpp"
#include "city/recipe.hpp"
#include "city/terrain.hpp"

namespace cardo {

std::vector<std::string_view> terrain_methods();

/// Makes the land from `heightmap` if there is one, or else by the recipe's method.
/// Throws `InputError` if it is all under water.
Terrain make_terrain(const Recipe& recipe, const std::optional<GreyImage>& heightmap, Context& context);

}  // namespace cardo
