#pragma once

#include "generate/places/map/place.hpp"

namespace cardo {

/// Drops the nodes that make no difference to a road which has more than `kMostWayNodes`, and notes that among the
/// mishaps. Junctions stay. Throws `InputError` if such a road is heaped on itself.
void thin_dense_roads(Place& place);

}  // namespace cardo
