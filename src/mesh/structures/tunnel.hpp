#pragma once

#include "mesh/mesh_builder.hpp"
#include "model/derived/city_index.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// Its floor, walls and roof, seen from inside, and the walls and portals of its cuttings.
void mesh_tunnel(const Street& tunnel, const CityIndex& index, const Ground& ground, MeshBuilder& mesh);

}  // namespace cardo
