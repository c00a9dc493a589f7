#pragma once

#include "detail/city_detail.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// Normals on a box's sides are measured over this many metres beyond it.
inline constexpr double kNormalProbe = 1;

struct GroundLayers {
  MeshBuilder* terrain;
  MeshBuilder* street;
  MeshBuilder* water;
};

/// Lifts one triangulation of the box into land, streets, bridge decks and water, and closes each step between them
/// with a kerb, quay or parapet.
void mesh_ground(const Box& box, const CityDetail& detail, const GroundLayers& layers);

}  // namespace cardo
