#pragma once

#include "detail/lots/hedges.hpp"
#include "mesh/props/prop_mesh.hpp"

namespace cardo {

inline Layer layer_of(const Hedge& hedge) { return hedge.fence ? Layer::Prop : Layer::Vegetation; }

/// A far chunk has no fences.
void mesh_hedge(const Hedge& hedge, const Ground& ground, Distance distance, MeshBuilder& mesh);

}  // namespace cardo
