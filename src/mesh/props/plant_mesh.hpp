#pragma once

#include "mesh/props/crown.hpp"

namespace cardo {

/// The `sprays` of a plant that a walker is near, which has limbs and branches.
inline constexpr int kCloseSprays = 48;

inline Layer layer_of(const Plant& plant) {
  return plant.species == Species::Boulder ? Layer::Prop : Layer::Vegetation;
}

void mesh_plant(const Plant& plant, const Climate& climate, MeshBuilder& mesh);

/// The same plant as one small solid, for a far chunk. A crown is `spread` times as wide, to stand in for others.
void mesh_far_plant(const Plant& plant, const Climate& climate, MeshBuilder& mesh, double spread = 1);

}  // namespace cardo
