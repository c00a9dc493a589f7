#pragma once

#include "base/random.hpp"
#include "city/recipe.hpp"
#include "terrain/waters.hpp"

namespace cardo {

/// Lays a river or coast across the map. The dryness is about the metres to its edge everywhere, and the level of a
/// river falls to 0 where it leaves.
void lay_course(Waters& waters, const TerrainSettings& settings, Random random);

}  // namespace cardo
