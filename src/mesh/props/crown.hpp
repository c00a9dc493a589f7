#pragma once

#include "detail/plant.hpp"
#include "mesh/mesh_builder.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// What a plant's colours depend on.
struct Climate {
  const BiomeSettings* biomes;
  Season season = Season::Summer;
};

/// The shape and colours of a tree or bush, which all of its levels of detail share.
struct Crown {
  double radius;
  double half_height;
  double middle;  ///< Metres above its foot.
  Colour bark;
  Colour leaves;  ///< Those of its twigs, if it is bare.
  bool is_bare;
};

Crown crown_of(const Plant& plant, const Climate& climate);

/// A trunk, limbs and branches with sprays of leaves on them, for a walker's eye.
void mesh_close_plant(const Plant& plant, const Crown& crown, MeshBuilder& mesh);

}  // namespace cardo
