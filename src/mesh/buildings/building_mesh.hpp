#pragma once

#include "mesh/buildings/facade_mesh.hpp"

namespace cardo {

/// At `lod` 0 with all the relief of its style, at 1 as a textured shell, and at 2 as bare masses.
void mesh_building(const Building& building, const City& city, const Ground& ground, int lod,
                   const BuildingLayer& layer);

}  // namespace cardo
