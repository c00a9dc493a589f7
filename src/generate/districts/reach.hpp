#pragma once

#include "base/random.hpp"
#include "model/plan/city.hpp"

namespace cardo {

struct Reach {
  Field rank;        ///< As `Districts::rank`, with the samples of `slope`.
  double town_area;  ///< Square metres of land with a rank below 1.
};

/// Orders the map by the cost of travel from its centres, so that the town covers the share `coverage` of the land.
Reach rank_by_reach(const City& city, const Districts& districts, const Field& slope, Random random, Context& context);

}  // namespace cardo
