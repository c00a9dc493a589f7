#pragma once

#include "base/random.hpp"
#include "scene/mesh_builder.hpp"

namespace cardo {

struct Tree {
  Vec3 foot;
  double radius = 3;  ///< Of the crown.
  double trunk = 2;   ///< Metres of clear trunk.
  int sprays = 6;     ///< Cards of leaves around the crown's solid core; more for a tree that is seen from close by.
  bool conifer = false;
};

void mesh_tree(const Tree& tree, Random random, MeshBuilder& mesh);

}  // namespace cardo
