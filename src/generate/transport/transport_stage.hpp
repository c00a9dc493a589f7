#pragma once

#include "base/context.hpp"
#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// Plans the corridors of any motorways and railway, lays the streets round them, and then builds them over and under
/// those. It needs the terrain and districts, and may rezone the latter. Throws `InputError`.
void add_streets_and_transport(City& city, const Inputs& inputs, Context& context);

}  // namespace cardo
