#pragma once

#include "edit/job.hpp"
#include "model/records/records.hpp"

namespace cardo {

/// Makes sure that the plan has these features, on its own terrain. Whatever is in their way is cut back, and their
/// streets are joined to the rest. Refuses if they would be in water, off the map, on something locked or out of reach.
/// With `whole_blocks`, each block brings all its lots; otherwise the one lot stands for itself.
void restore_features(Job& job, const Features& features, bool whole_blocks);

}  // namespace cardo
