#pragma once

#include "scene/palette.hpp"

namespace cardo {

/// Everything above the walls of one mass: slopes with eaves, gables and chimneys, or a deck with parapet and plant.
void mesh_roof(const Building& building, const Mass& mass, const Palette& palette, MeshBuilder& mesh);

}  // namespace cardo
