#pragma once

#include "edit/job.hpp"
#include "geometry/clip.hpp"

namespace cardo {

/// Makes one street on the ground of some that follow each other through plain nodes. Returns its slot.
int join_streets(Plan& plan, std::vector<int> slots);

/// Gives a street new heights between its junctions: as a bridge, as a tunnel, or else as near the ground as the
/// motorways and railways that it crosses allow. Returns the land beside it that has no frontage any more.
Region regrade(Plan& plan, int slot, Structure structure);

}  // namespace cardo
