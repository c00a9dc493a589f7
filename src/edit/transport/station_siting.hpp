#pragma once

#include "edit/job.hpp"

namespace cardo {

/// Widens the most level stretch of railway near a place, and gives it platforms. Returns the land that they take.
/// Refuses if there is no room.
Reserve add_halt(const Plan& plan, Vec2 place, std::string name, Transport& transport);

}  // namespace cardo
