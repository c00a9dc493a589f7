#pragma once

#include "detail/prop.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

void mesh_prop(const Prop& prop, MeshBuilder& mesh);

/// Whether it is more than a post, which a far chunk leaves out.
inline bool shows_from_afar(PropKind kind) { return kind >= PropKind::Car; }
/// For one that does.
void mesh_far_prop(const Prop& prop, MeshBuilder& mesh);

}  // namespace cardo
