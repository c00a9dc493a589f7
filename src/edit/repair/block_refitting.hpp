#pragma once

#include "edit/job.hpp"

namespace cardo {

/// Gives a block an outline that is near its own, and keeps its lots and buildings: frontages move, and a building
/// moves or shrinks only if it must. Returns false, and changes nothing, if the block has to be cut again instead.
bool refit_block(Job& job, int slot, const Block& changed);

/// The outlines that a block has had since it was last cut, the first one first. Empty if it has had no other.
std::span<const TaggedPolygon> earlier_shapes(const Plan& plan, Id block);

}  // namespace cardo
