#pragma once

#include "base/context.hpp"
#include "city/city.hpp"

namespace cardo {

/// Fills in `buildings` and `empty_cells`. A lot that is left empty, or is too small or steep to build on, becomes a
/// park, square or car park.
void add_buildings(City& city, Context& context);

}  // namespace cardo
