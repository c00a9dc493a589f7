#pragma once

#include "generate/streets/local_streets/cell.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// What steers the streets of a cell, to show to a designer.
struct Guides {
  std::vector<Pose> directions;  ///< For growth: along the blocks, on a grid.
  std::vector<Vec2> attractors;  ///< For colonization.
};

/// Those that filling the cell with this style would follow.
Guides guides_of(const Cell& cell, const City& city, const StreetStyle& style, const Inputs& inputs);

}  // namespace cardo
