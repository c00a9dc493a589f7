#pragma once

#include "base/context.hpp"
#include "generate/places/map/place.hpp"
#include "geometry/grids/field.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// Fills a field over the place with the heights of an elevation file. One that does not know where it is on the globe
/// is stretched over the place, with a warning. Returns the metres between the file's samples, the longer way. Throws
/// `InputError` if the file is of somewhere else.
double sample_elevation(const Elevation& elevation, const Place& place, Field& height, Context& context);

}  // namespace cardo
