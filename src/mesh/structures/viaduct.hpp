#pragma once

#include "mesh/structures/extrusion.hpp"

namespace cardo {

/// The deck and piers of a raised roadbed, with its parapets unless it is a motorway.
void mesh_viaduct(const Roadbed& bed, const StructureSite& site);

/// The markings of a street that is raised or in a tunnel.
void mesh_paint_off_the_ground(int street, const StructureSite& site);

}  // namespace cardo
