#pragma once

#include "edit/job.hpp"
#include "geometry/clip.hpp"

namespace cardo {

/// Fits the blocks to the streets that a job has changed: new paving cuts them, and freed paving joins them. It also
/// takes `claimed` out of every block, for the caller to fill.
void repair_blocks(Job& job, const Region& claimed = {});

/// The same, and makes verge or other countryside of what is left of some land.
void repair_blocks_round_verge(Job& job, const Region& verge, Use use = Use::Verge);

/// The land within a lot's depth of these streets, where they are in town.
Region town_strips(const Plan& plan, const std::vector<int>& streets);

}  // namespace cardo
