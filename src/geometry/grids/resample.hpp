#pragma once

#include "base/grid.hpp"
#include "geometry/point.hpp"

namespace cardo {

/// The value at a fractional column and row, on a smooth surface that passes through every sample and never
/// overshoots. Outside the grid, the value at the nearest place inside.
double interpolate(const Grid<float>& values, Vec2 cell);

/// Averages each value with those up to `radius` columns and rows away. An even slope stays as it is.
void box_blur(Grid<float>& values, int radius);

}  // namespace cardo
