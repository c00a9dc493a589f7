#pragma once

#include "mesh/mesh_builder.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// Metres from the pavement to the back of a wall, where it measures the land.
inline constexpr double kWallBack = Ground::kWallThickness + 0.1;

/// Masonry over the step in the ground. Where the land falls away, it rises above the pavement as a parapet.
void mesh_retaining_walls(const Street& street, const Box& region, const Ground& ground, MeshBuilder& mesh);

}  // namespace cardo
