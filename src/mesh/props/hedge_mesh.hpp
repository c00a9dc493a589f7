#pragma once

#include "detail/lots/hedges.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

inline Layer layer_of(const Hedge& hedge) { return hedge.fence ? Layer::Prop : Layer::Vegetation; }

void mesh_hedge(const Hedge& hedge, const Ground& ground, MeshBuilder& mesh);
/// One that is not a fence, as a plain ridge.
void mesh_far_hedge(const Hedge& hedge, const Ground& ground, MeshBuilder& mesh);

}  // namespace cardo
