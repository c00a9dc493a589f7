#pragma once

#include "mesh/structures/extrusion.hpp"

namespace cardo {

/// Its barriers, noise walls and gantry.
void mesh_motorway_furniture(int street, const StructureSite& site);

}  // namespace cardo
