#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mesh/scene.hpp"

namespace cardo {

/// One mesh of a model file: a part of one layer of a chunk, to which it refers.
struct MeshNode {
  std::string name;
  std::string lod_group;  ///< The name of the node that gathers its levels of detail; empty if it has only one.
  const Chunk* chunk = nullptr;
  std::span<const Primitive> primitives;

  Layer layer() const { return primitives[0].layer; }
};

/// In the order of the chunk's primitives, and named as a value of `export.engine` expects.
std::vector<MeshNode> nodes_of(const Chunk& chunk, std::string_view engine, bool colliders);

}  // namespace cardo
