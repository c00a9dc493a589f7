#pragma once

#include "mesh/structures/extrusion.hpp"

namespace cardo {

/// Its platforms. One that was planned also has canopies, name boards, and a footbridge or stairs to the ground.
void mesh_station(const Station& station, const StructureSite& site);

}  // namespace cardo
