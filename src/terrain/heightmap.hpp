#pragma once

#include "base/context.hpp"
#include "base/image.hpp"
#include "base/setting.hpp"
#include "geometry/field.hpp"

namespace cardo {

/// Stretches an image over the field, its top row north, with black and white at the ends of `range`.
void apply_heightmap(Field& field, const GreyImage& image, Interval range, Context& context);

}  // namespace cardo
