#pragma once

#include <functional>

#include "base/image.hpp"
#include "geometry/grids/field.hpp"

namespace cardo {

/// A picture's `value(column, row)` at each pixel. Row 0 is the top.
Grid<float> pixel_values(const Picture& picture, const std::function<double(int, int)>& value);

/// Brightness from 0 to 1, as if the picture lay on white paper.
Grid<float> greys_of(const Picture& picture);

/// Stretches pixel values over the box, top row north, with samples at most `spacing` metres apart.
Field spread_over(Grid<float> pixels, const Box& bounds, double spacing);

}  // namespace cardo
