#pragma once

#include "base/context.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Marks the stretches, clear of junctions and water, where the land beside a street is far above or below it.
void place_retaining_walls(Network& network, const City& city, Context& context);

}  // namespace cardo
