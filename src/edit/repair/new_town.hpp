#pragma once

#include "edit/job.hpp"

namespace cardo {

/// On a map that was made with no town, makes town of the wild land along the streets that a job has laid, and of all
/// that they enclose unless that is large. The blocks must already fit the streets.
void urbanise_bare_land(Job& job);

}  // namespace cardo
