#pragma once

#include "model/plan/city.hpp"

namespace cardo {

/// Adds new streets to a city's real ones, which gain junctions but keep their lines and heights. A new street is left
/// out if it cannot be driven to from the real town, or cannot meet the height of a real road.
void graft_streets(std::vector<Street> grown, City& city, Context& context);

}  // namespace cardo
