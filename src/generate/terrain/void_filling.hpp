#pragma once

#include "base/grid.hpp"

namespace cardo {

/// Replaces each NaN with a smooth surface between the values around it. At least one value must be a number.
void fill_voids(Grid<float>& heights);

/// Makes the heights as smooth as they can be without moving any by more than `error`. That turns the steps of coarse
/// storage back into slopes, and leaves cliffs.
void remove_terraces(Grid<float>& heights, double error);

}  // namespace cardo
