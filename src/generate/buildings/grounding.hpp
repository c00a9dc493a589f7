#pragma once

#include "model/derived/ground.hpp"

namespace cardo {

/// Sets a building's footprint and levels, leaving off a garage if it must. False if the ground is too steep or wet.
/// No ground is too steep for one that is locked or imported.
bool set_on_ground(Building& building, const Ground& ground, const Terrain& terrain);

/// The same for one whose footprint already fits its masses.
bool set_on_changed_ground(Building& building, const Ground& ground, const Terrain& terrain);

}  // namespace cardo
