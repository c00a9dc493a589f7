#pragma once

#include "base/context.hpp"
#include "base/random.hpp"
#include "city/recipe.hpp"
#include "geometry/field.hpp"

namespace cardo {

/// Turns hills from 0 to 1 into metres, sinking them towards a river or coast whose edge is at height 0.
void carve_valley(Field& hills, const TerrainSettings& settings, Random random, Context& context);

}  // namespace cardo
