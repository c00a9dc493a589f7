#pragma once

#include "base/context.hpp"
#include "city/city.hpp"
#include "places/place.hpp"

namespace cardo {

/// The share of the land round each place that is built on; or a guess from the streets if the map has no buildings.
Field coverage_of(const Place& place);

/// Town is wherever the coverage says so. Its districts follow the map's zones, and else the coverage and the heights.
Districts make_real_districts(const Place& place, const Field& coverage, const City& city);

}  // namespace cardo
