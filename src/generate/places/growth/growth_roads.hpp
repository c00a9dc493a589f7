#pragma once

#include "generate/places/growth/growth_land.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// The streets of the new districts, with no heights yet. The real roads that stop at the map's edge are carried on,
/// rings cross them, and the recipe's method fills the cells between. Some may be joined to nothing.
std::vector<Street> growth_streets(const Place& place, const GrowthLand& land, const City& city, const Inputs& inputs,
                                   Context& context);

}  // namespace cardo
