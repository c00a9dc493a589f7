#pragma once

#include "detail/harbour.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// With its piles and boats.
void mesh_jetty(const Jetty& jetty, MeshBuilder& mesh);

}  // namespace cardo
