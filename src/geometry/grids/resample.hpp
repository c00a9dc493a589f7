#pragma once

#include <array>
#include <vector>

#include "base/grid.hpp"
#include "geometry/point.hpp"

namespace cardo {

/// The value at a fractional column and row, on a smooth surface that passes through every sample and never
/// overshoots. Outside the grid, the value at the nearest place inside.
double interpolate(const Grid<float>& values, Vec2 cell);

/// The same for the rows of a finer grid in turn, which share most of their work. It refers to the values.
class RowInterpolator {
 public:
  RowInterpolator(const Grid<float>& values, int columns) : values_(&values), known_(columns) {}

  /// Each `column` of the finer grid must always have the same `x`.
  double at(int column, double x, double y);

 private:
  struct Known {
    int row = -1;
    double value = 0;
  };

  const Grid<float>* values_;
  std::vector<std::array<Known, 4>> known_;  ///< For each column, its values along the last rows that it read.
};

/// Averages each value with those up to `radius` columns and rows away. An even slope stays as it is.
void box_blur(Grid<float>& values, int radius);

}  // namespace cardo
