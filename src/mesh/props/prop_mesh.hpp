#pragma once

#include "detail/prop.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// How near a plant or prop is seen from: at detail 0, at 1, or in a far chunk.
enum class Distance : std::uint8_t { Close, Middle, Far };

/// Whether a far chunk has it.
bool shows_from_afar(PropKind kind);

/// Any but a hedge or fence.
void mesh_prop(const Prop& prop, Distance distance, MeshBuilder& mesh);

}  // namespace cardo
