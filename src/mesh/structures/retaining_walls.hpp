#pragma once

#include "mesh/mesh_builder.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// Masonry over the step in the ground. Where the land falls away, it rises above the pavement as a parapet.
void mesh_retaining_walls(const Street& street, const Box& region, const Ground& ground, MeshBuilder& mesh);

}  // namespace cardo
