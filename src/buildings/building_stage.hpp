#pragma once

#include <vector>

#include "base/context.hpp"
#include "city/city.hpp"

namespace cardo {

/// Puts a building on each lot that is meant for one, unless the lot is too small or too steep.
std::vector<Building> make_buildings(const City& city, Context& context);

}  // namespace cardo
