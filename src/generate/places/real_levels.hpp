#pragma once

#include <vector>

#include "base/context.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Gives imported streets their heights, and raises each bridge that passes over another street or a valley. `layers`
/// is positive for bridges alone. Streets that overlap on the ground end up on one surface.
void set_real_levels(City& city, const std::vector<int>& layers, Context& context);

}  // namespace cardo
