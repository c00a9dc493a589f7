#pragma once

#include "base/context.hpp"
#include "generate/places/map/place.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// The map's buildings, on their own footprints and with no lots. `coverage` is from `coverage_of`.
std::vector<Building> make_real_buildings(const Place& place, const Field& coverage, const City& city,
                                          Context& context);

}  // namespace cardo
