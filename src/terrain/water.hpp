#pragma once

#include <optional>

#include "city/terrain.hpp"

namespace cardo {

/// Fills in the terrain's water and shore from its heights. Puddles are filled and tiny islands sunk.
/// Throws `InputError` if no land is left.
void flood(Terrain& terrain, std::optional<double> level);

}  // namespace cardo
