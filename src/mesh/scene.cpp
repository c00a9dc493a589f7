#include "mesh/scene.hpp"

#include <tuple>

namespace cardo {

void sort_parts(Chunk& chunk) {
  std::ranges::stable_sort(chunk.primitives, {}, [](const Primitive& primitive) {
    return std::tuple(primitive.layer, primitive.part, primitive.surface);
  });
  std::ranges::stable_sort(chunk.instances, {}, &Instance::model);
}

std::size_t Scene::triangle_count() const {
  std::size_t count = 0;
  for (const Chunk& chunk : chunks) {
    for (const Primitive& primitive : chunk.primitives) count += primitive.indices.size() / 3;
    for (const Instance& instance : chunk.instances) {
      for (const Primitive& primitive : models.at(instance.model).primitives) count += primitive.indices.size() / 3;
    }
  }
  return count;
}

std::size_t Scene::primitive_count() const {
  std::size_t count = 0;
  for (const Chunk& chunk : chunks) count += chunk.primitives.size();
  return count;
}

}  // namespace cardo
