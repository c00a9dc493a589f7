#pragma once

#include <optional>

#include "detail/plant.hpp"
#include "detail/prop.hpp"
#include "materials/material_book.hpp"
#include "mesh/mesh_builder.hpp"

// The models of `props.models`.
namespace cardo {

/// An index into the library's models, or `Looks::kNoModel`. Nothing if it keeps Cardo's own.
std::optional<int> own_model_for(const Prop& prop, const Looks& looks);
std::optional<int> own_model_for(const Plant& plant, const Looks& looks);

/// A plant as the prop that its model stands on.
inline Prop stand_of(const Plant& plant) {
  return {.at = {Vec2(plant.foot), heading_of(plant)}, .ground = plant.foot.z};
}

/// Whether its model is mirrored from left to right, as that of a signal whose arm reaches right is.
bool is_mirrored(const Prop& prop);

/// At its own size, with the middle of its foot on the prop's place and its front along the heading. For a prop that is
/// a line, its width runs along that, and is repeated and stretched to fit.
void mesh_own_model(int model, const Prop& prop, MaterialBook& book, MeshBuilder& mesh);

}  // namespace cardo
