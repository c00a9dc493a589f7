#pragma once

#include "mesh/structures/extrusion.hpp"

namespace cardo {

/// Its ballast, sleepers, rails and wires, with any buffers and the barriers of a level crossing.
void mesh_track(const Rail& rail, const StructureSite& site);

}  // namespace cardo
