#pragma once

#include "mesh/buildings/facade_tiles.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// Where the buildings of one chunk go.
struct BuildingLayer {
  const Library* library;
  MaterialBook* book;
  FacadeTiles* tiles;
  MeshBuilder* mesh;
  std::optional<Surface> far_atlas;  ///< For the walls of masses, in a far chunk.
};

/// A finish as a building wears it: each has weathered by its own amount.
Paint paint_of(Finish finish, const Building& building);

void mesh_facade(const Facade& facade, const FacadeBrief& brief, const BuildingLayer& layer);

/// An opening on a wall that starts at the pose, from one of the sheets of openings.
void mesh_opening(const Opening& opening, const Pose& wall, MeshBuilder& mesh, Surface sheet = Surface::Openings);

}  // namespace cardo
