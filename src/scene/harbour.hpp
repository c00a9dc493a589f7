#pragma once

#include "scene/mesh_builder.hpp"
#include "scene/survey.hpp"

namespace cardo {

/// Jetties on piles along the shore at the harbour's site, with boats beside them. They leave most of a river clear.
void mesh_harbour(const Pose& site, const Survey& survey, MeshBuilder& mesh);

}  // namespace cardo
