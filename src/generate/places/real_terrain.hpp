#pragma once

#include "base/context.hpp"
#include "generate/places/map/place.hpp"
#include "model/plan/inputs.hpp"
#include "model/plan/terrain.hpp"

namespace cardo {

/// The elevation file's land, or else level land, with the map's sea, lakes and rivers. Throws `InputError`.
Terrain make_real_terrain(const Place& place, const Recipe& recipe, const Inputs& inputs, Context& context);

/// Calls `visit(column and row)` for the samples of a field that are in a polygon.
void for_each_sample_in(const Polygon& polygon, const Field& field, const std::function<void(glm::ivec2)>& visit);

}  // namespace cardo
