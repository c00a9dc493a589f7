#pragma once

#include <optional>

#include "base/context.hpp"
#include "base/random.hpp"
#include "city/recipe.hpp"
#include "terrain/waters.hpp"

namespace cardo {

/// Generates heights in metres: hills that sink towards a river, a coast or the painted water, whose edge is at about
/// height 0. `painted` holds the metres to that water. Sets `waters` to what was carved.
Field make_landform(Waters& waters, const std::optional<Field>& painted, const TerrainSettings& settings, Random random,
                    Context& context);

}  // namespace cardo
