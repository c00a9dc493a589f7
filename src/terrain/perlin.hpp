#pragma once

#include "base/context.hpp"
#include "base/random.hpp"
#include "city/recipe.hpp"
#include "geometry/field.hpp"

namespace cardo {

/// Rolling hills from about 0 to 1.
void perlin_hills(Field& field, const TerrainSettings& settings, Random random, Context& context);

}  // namespace cardo
