#pragma once

#include "edit/job.hpp"

namespace cardo {

/// The least distance between two junctions.
inline constexpr double kJunctionGap = 12;

/// Refuses a new, moved or widened street that leaves the map, enters forbidden or locked ground, bends or meets
/// another too sharply, or comes too near one. They are looser than the generator's rules.
void check_street(const Plan& plan, int slot);

}  // namespace cardo
