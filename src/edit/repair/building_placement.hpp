#pragma once

#include "edit/job.hpp"

namespace cardo {

/// Adds a building that has been moved off the lot `old_lot`, or within it. If it has left that lot, it gets a new one
/// that reaches the nearest street, cut from the lots in the way. Refuses unless it stands clear in one block.
void place_building(Plan& plan, Building building, Id old_lot);

}  // namespace cardo
