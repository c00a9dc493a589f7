#pragma once

#include "base/random.hpp"
#include "geometry/grids/field.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// xᵃ / (xᵃ + (b − bx)ᵃ): 0 at the map's centre (x = 0) and 1 at its edge. `a` sharpens it and `b` moves it outwards.
double island_falloff(double x, double a, double b);

/// Lowers the hills by the falloff. Returns the metres to the coast, which is where the falloff overtakes the land.
Field shape_island(Field& hills, const TerrainSettings& settings, Random random);

}  // namespace cardo
