#pragma once

#include <cstdint>

#include "base/random.hpp"
#include "scene/mesh_builder.hpp"

namespace cardo {

enum class Species : std::uint8_t { Oak, Birch, Poplar, Spruce, Pine, Bush, Boulder };

/// A tree, or a bush or boulder that is scattered as trees are.
struct Plant {
  Species species = Species::Oak;
  Vec3 foot{0};
  double radius = 3;  ///< It fills about this much ground.
  double trunk = 2;   ///< Metres of clear trunk.
  int sprays = 6;     ///< Cards of leaves around the crown's solid core; more for a tree that is seen from close by.
};

/// The sprays of a tree in town at detail 0.
inline constexpr int kCloseSprays = 48;

/// `stone` is the colour of a boulder, and `dryness`, from 0 to 1, bleaches leaves.
void mesh_plant(const Plant& plant, Colour stone, double dryness, Random random, MeshBuilder& mesh);

}  // namespace cardo
