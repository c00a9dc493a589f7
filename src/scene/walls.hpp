#pragma once

#include "city/ground.hpp"
#include "scene/palette.hpp"

namespace cardo {

/// The middle of the door's bay, on the first wall and heading along it, with the building on the left.
Pose entrance_of(const Building& building);

/// The walls of one mass up to its top floor's ceiling: plinth, windows, shopfronts, doors and cornices.
void mesh_walls(const Building& building, const Mass& mass, const Palette& palette, const Ground& ground,
                MeshBuilder& mesh);

}  // namespace cardo
