#pragma once

#include "base/context.hpp"
#include "generate/places/map/place.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// The map's roads and paths, cut at their junctions. They need be neither connected nor planar. It needs the city's
/// terrain and districts.
void add_real_streets(Place& place, City& city, Context& context);

}  // namespace cardo
