#include "mesh/scene.hpp"

#include <tuple>

#include "base/sort_by.hpp"

namespace cardo {

void sort_parts(Chunk& chunk) {
  std::ranges::stable_sort(chunk.primitives, {}, [](const Primitive& primitive) {
    return std::tuple(primitive.layer, primitive.part, primitive.surface);
  });
  sort_by(chunk.instances, &Instance::model);
}

void merge_parts(Chunk& chunk) {
  sort_parts(chunk);
  std::vector<Primitive> merged;
  for (Primitive& next : chunk.primitives) {
    Primitive* last = merged.empty() ? nullptr : &merged.back();
    if (last == nullptr || last->layer != next.layer || last->part != next.part || last->surface != next.surface ||
        last->vertices.size() + next.vertices.size() > kMostVertices) {
      merged.push_back(std::move(next));
      continue;
    }
    for (const std::uint16_t index : next.indices) last->indices.push_back(last->vertices.size() + index);
    last->vertices.insert(last->vertices.end(), next.vertices.begin(), next.vertices.end());
  }
  chunk.primitives = std::move(merged);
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
