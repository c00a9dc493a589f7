#pragma once

#include <vector>

#include "detail/city_detail.hpp"
#include "detail/lots/hedges.hpp"
#include "detail/plant.hpp"

namespace cardo {

/// The greatest radius of a plant, which keeps that many metres from buildings and cuttings.
inline constexpr double kWidestCrown = 7;

/// The trees, bushes and boulders of a lot that stand in the box. None is on a street or path, in water or in a
/// building.
std::vector<Plant> plants_on(int lot_index, const Box& box, const CityDetail& detail);

/// The same, given the lot's hedges in the box, and all of its furniture.
std::vector<Plant> plants_among(const std::vector<Hedge>& hedges, const std::vector<Prop>& furniture, int lot_index,
                                const Box& box, const CityDetail& detail);

}  // namespace cardo
