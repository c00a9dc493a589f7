#pragma once

#include "base/context.hpp"
#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// Runs every stage for a city whose recipe has an `osm.file`, which `inputs` must hold. Throws `InputError`.
void fill_from_map(City& city, const Inputs& inputs, Context& context);

}  // namespace cardo
