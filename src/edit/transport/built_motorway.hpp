#pragma once

#include "edit/job.hpp"
#include "generate/transport/corridors.hpp"

namespace cardo {

/// Takes the carriageways of the motorway at a place out of a plan, and returns them with the gores that they have.
/// Refuses if there is none.
Corridors take_motorway(Plan& plan, Vec2 place);

}  // namespace cardo
