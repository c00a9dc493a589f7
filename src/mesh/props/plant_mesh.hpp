#pragma once

#include "detail/plant.hpp"
#include "mesh/mesh_builder.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// The sprays of a tree in town at detail 0.
inline constexpr int kCloseSprays = 48;

inline Layer layer_of(const Plant& plant) {
  return plant.species == Species::Boulder ? Layer::Prop : Layer::Vegetation;
}

/// In the colours of a land with these biomes.
void mesh_plant(const Plant& plant, const BiomeSettings& biomes, MeshBuilder& mesh);

/// The same plant as one small solid, for a far chunk. A crown is `spread` times as wide, to stand in for others.
void mesh_far_plant(const Plant& plant, const BiomeSettings& biomes, MeshBuilder& mesh, double spread = 1);

}  // namespace cardo
