#pragma once

#include "generate/places/map/place.hpp"

namespace cardo {

/// In OpenStreetMap.
inline constexpr int kMostWayNodes = 2000;

/// Drops the nodes that make no difference to a road which has more than that, and notes that among the
/// mishaps. Junctions stay. Throws `InputError` if such a road is heaped on itself.
void thin_dense_roads(Place& place);

}  // namespace cardo
