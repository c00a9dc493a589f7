#pragma once

#include "edit/job.hpp"

namespace cardo {

/// Ends a job. Wherever it has changed the plan, each piece of handwork passes to the features that now stand for its
/// subject, and each effect that those do not have is noted as ended. So no repair can lose one in silence.
void follow_handwork(Job& job);

/// The same for these slots of the plan's handwork.
void follow_handwork(Job& job, const std::vector<int>& slots);

}  // namespace cardo
