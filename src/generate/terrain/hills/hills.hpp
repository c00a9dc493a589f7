#pragma once

#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "base/random.hpp"
#include "geometry/grids/field.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

std::vector<std::string_view> terrain_methods();

/// Fills the field with hills from 0 to about 1, by the settings' method, offset, warp and mix.
void make_hills(Field& field, const TerrainSettings& settings, Random random, Context& context);

}  // namespace cardo
