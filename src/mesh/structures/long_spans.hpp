#pragma once

#include "mesh/structures/extrusion.hpp"

namespace cardo {

/// The arches, trusses or cables that carry a bridge's main span, with their piers; nothing for a beam.
void mesh_long_span(const Roadbed& bed, const StructureSite& site);

}  // namespace cardo
