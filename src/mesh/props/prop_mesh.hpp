#pragma once

#include "detail/prop.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

void mesh_prop(const Prop& prop, MeshBuilder& mesh);

}  // namespace cardo
