#pragma once

#include <vector>

#include "mesh/mesh_builder.hpp"
#include "model/plan/building.hpp"

namespace cardo {

/// A part of a mass that is solid from one height up.
struct Slab {
  Polygon plan;
  double bottom = 0;
  const Passage* passage = nullptr;  ///< The one under it.
};

/// The parts over the building's passages, and the rest.
std::vector<Slab> slabs_of(const Mass& mass, const Building& building);

/// Their side walls and ceilings.
void mesh_passages(const Building& building, const Paint& paint, MeshBuilder& mesh);

}  // namespace cardo
