#pragma once

#include "detail/fixtures.hpp"
#include "mesh/mesh_builder.hpp"

// Closed, convex stand-ins for what a player can walk into. The ground is its own collider.
namespace cardo {

/// An upright prism.
struct Hull {
  Convex outline;
  double bottom = 0;
  double top = 0;
};

/// Together they fill the building's walls. A pitched roof counts for half of its rise.
std::vector<Hull> hulls_of(const Building& building);

void mesh_hull(const Hull& hull, MeshBuilder& mesh);

/// Trunks, boulders, posts, cars, containers, fountains, hedges and fences. A player can push through a bush.
void mesh_colliders(const Fixtures& fixtures, const Ground& ground, MeshBuilder& mesh);

}  // namespace cardo
