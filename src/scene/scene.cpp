#include "scene/scene.hpp"

#include <set>

namespace cardo {

std::size_t Scene::triangle_count() const {
  std::size_t count = 0;
  for (const Chunk& chunk : chunks) {
    for (const Primitive& primitive : chunk.primitives) count += primitive.indices.size() / 3;
  }
  return count;
}

std::size_t Scene::primitive_count() const {
  std::size_t count = 0;
  for (const Chunk& chunk : chunks) count += chunk.primitives.size();
  return count;
}

std::vector<Surface> Scene::used_surfaces() const {
  std::set<Surface> used;
  for (const Chunk& chunk : chunks) {
    for (const Primitive& primitive : chunk.primitives) used.insert(primitive.surface);
  }
  return {used.begin(), used.end()};
}

}  // namespace cardo
