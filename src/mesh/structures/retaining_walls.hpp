#pragma once

#include <vector>

#include "detail/survey.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// For each of a street's retaining walls, the line `beyond` metres outside its pavement, with the street on its left.
std::vector<Polyline> wall_lines(const Street& street, double beyond);

/// Masonry over the step in the ground. Where the land falls away, it rises above the pavement as a parapet.
void mesh_retaining_walls(const Street& street, const Box& region, const Ground& ground, MeshBuilder& mesh);

}  // namespace cardo
