#pragma once

#include "model/derived/ground.hpp"

namespace cardo {

/// The outline of the masses that stand on the ground. Empty unless they make one piece.
Polygon footprint_of(const std::vector<Mass>& masses);

/// Sets a building's footprint and levels, leaving off a garage if it must. False if the ground is too steep or wet.
/// No ground is too steep for one that is locked, placed or imported.
bool set_on_ground(Building& building, const Ground& ground, const Terrain& terrain);

/// The same for one whose footprint already fits its masses.
bool set_on_changed_ground(Building& building, const Ground& ground, const Terrain& terrain);

}  // namespace cardo
