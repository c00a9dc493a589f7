#pragma once

#include "edit/job.hpp"

namespace cardo {

/// Whether a building must be given a way to a street. With none, it stands in a yard and has no lot of its own.
enum class Access : std::uint8_t { Needed, None };

/// Adds a building that has been moved off the lot `old_lot`, or within it. If it has left that lot, it gets a new one
/// that reaches the nearest street, cut from the lots in the way. Refuses unless it stands clear in one block.
void place_building(Plan& plan, Building building, Id old_lot, Access access = Access::Needed);

}  // namespace cardo
