#pragma once

#include "detail/survey.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// A raised street's deck, railings and piers. Unlike a bridge over water, it is no part of the ground.
void mesh_viaduct(const Street& street, const Survey& survey, MeshBuilder& mesh);

}  // namespace cardo
