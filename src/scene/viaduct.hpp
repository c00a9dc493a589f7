#pragma once

#include "scene/mesh_builder.hpp"
#include "scene/survey.hpp"

namespace cardo {

/// A raised street's deck, railings and piers. Unlike a bridge over water, it is no part of the ground.
void mesh_viaduct(const Street& street, const Survey& survey, MeshBuilder& mesh);

}  // namespace cardo
