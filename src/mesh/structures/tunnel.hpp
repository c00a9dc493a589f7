#pragma once

#include "detail/survey.hpp"
#include "geometry/clip.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// The land to take away over a tunnel, where that is too shallow to have a roof.
Region cuttings_of(const Street& tunnel, const Survey& survey);
/// Its floor, walls and roof, seen from inside, and the walls and portals of its cuttings.
void mesh_tunnel(const Street& tunnel, const Survey& survey, MeshBuilder& mesh);

}  // namespace cardo
