#pragma once

#include "city/network.hpp"
#include "city/terrain.hpp"

namespace cardo {

/// Gives streets heights that follow the land as closely as their grades allow, with level junctions.
void set_levels(Network& network, const Terrain& terrain);

}  // namespace cardo
