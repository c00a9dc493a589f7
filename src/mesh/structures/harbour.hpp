#pragma once

#include "detail/survey.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// Jetties on piles along the shore at the harbour's site, with boats beside them. They leave most of a river clear.
void mesh_harbour(const Pose& site, const Survey& survey, MeshBuilder& mesh);

}  // namespace cardo
