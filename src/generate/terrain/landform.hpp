#pragma once

#include <optional>

#include "base/context.hpp"
#include "base/random.hpp"
#include "generate/terrain/atlas.hpp"
#include "generate/terrain/water/waters.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// Generates heights in metres: hills that sink towards a river, a coast or the painted water, whose edge is at about
/// height 0. `painted` holds the metres to that water. Sets `waters` to what was carved.
Field make_landform(Waters& waters, const std::optional<Field>& painted, const TerrainSettings& settings, Random random,
                    Context& context);

/// The same for the land around one province, as a function of position in the world. Its water is all at height 0.
Field make_endless_landform(Waters& waters, const Atlas& atlas, TerrainSettings settings, Random random,
                            Context& context);

}  // namespace cardo
