#pragma once

#include "base/context.hpp"
#include "generate/places/map/place.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// The coverage at which houses give way to blocks of flats.
inline constexpr double kDenseCoverage = 0.24;

/// The last with that zone, or else the one whose zone is nearest.
std::uint8_t district_for(Zone zone, const Districts& districts);

/// The share of the land round each place that is built on; or a guess from the streets if the map has no buildings.
Field coverage_of(const Place& place);

/// Town is wherever the coverage says so. Its districts follow the map's zones, and else the coverage and the heights.
Districts make_real_districts(const Place& place, const Field& coverage, const City& city);

}  // namespace cardo
