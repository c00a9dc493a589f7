#pragma once

#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// Parks of about `area` square metres in all, in the inner town.
std::vector<Park> place_parks(const Terrain& terrain, const Districts& districts, double area, Random random);

/// Places the centre on flat land near water, and spreads the town over the land that is easiest to reach from it.
Districts make_districts(const City& city, const Inputs& inputs, Context& context);

}  // namespace cardo
