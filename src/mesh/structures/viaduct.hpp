#pragma once

#include "mesh/mesh_builder.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// A raised street's deck, railings and piers. Unlike a bridge over water, it is no part of the ground.
void mesh_viaduct(const Street& street, const City& city, const Ground& ground, MeshBuilder& mesh);

}  // namespace cardo
