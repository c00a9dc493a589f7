#pragma once

#include "base/context.hpp"
#include "base/random.hpp"
#include "geometry/grids/field.hpp"

// In both, `strength` is from 0 to 1, and `shore` holds the metres to the water, whose bed and banks are left alone.
namespace cardo {

/// Cuts branching valleys and gullies where rain gathers, and silts up hollows.
void erode_by_water(Field& height, const Field& shore, double strength, Random random, Context& context);

/// Lets whatever is steeper than `talus` (rise per metre) slide downhill. No material is lost.
void erode_by_sliding(Field& height, const Field& shore, double strength, double talus, Context& context);

}  // namespace cardo
