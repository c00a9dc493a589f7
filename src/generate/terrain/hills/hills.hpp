#pragma once

#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "base/random.hpp"
#include "geometry/grids/field.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

std::vector<std::string_view> terrain_methods();

/// Hills from 0 to about 1 at the samples of `grid`, by the settings' method, offset, warp and mix.
Field make_hills(const Field& grid, const TerrainSettings& settings, Random random, Context& context);

}  // namespace cardo
