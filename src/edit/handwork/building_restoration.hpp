#pragma once

#include "edit/job.hpp"

namespace cardo {

/// Puts back each hand-made building that a job has removed without being aimed at it: where it stood, or as near as
/// it fits. Generated buildings make way. One that fits nowhere near stays removed.
void restore_buildings(Job& job);

}  // namespace cardo
