#pragma once

#include "mesh/structures/extrusion.hpp"

namespace cardo {

/// Its floor, walls and roof, the walls of its cuttings, and its portals.
void mesh_tunnel(const Roadbed& tunnel, const StructureSite& site);

}  // namespace cardo
