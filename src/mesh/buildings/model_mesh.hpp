#pragma once

#include "materials/material_book.hpp"
#include "mesh/mesh_builder.hpp"
#include "model/plan/library.hpp"

namespace cardo {

/// That of one of the library's materials. The library must outlive its use.
Surface model_surface(const Library& library, int material, MaterialBook& book);

/// Stretches a model to `size`, with its bottom front left corner at the pose, which heads along its front. Its
/// underside is left out, since that would lie on what it stands on.
void mesh_model(const Library& library, int model, const Pose& corner, double bottom, const Vec3& size,
                MaterialBook& book, MeshBuilder& mesh);

}  // namespace cardo
