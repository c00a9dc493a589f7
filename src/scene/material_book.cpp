#include "scene/material_book.hpp"

#include "scene/materials.hpp"

namespace cardo {

Surface MaterialBook::enter(std::uint64_t hash, const Maker& maker) {
  const auto surface = static_cast<Surface>(hash | (1ULL << 63U));
  const std::scoped_lock lock(mutex_);
  makers_.try_emplace(surface, maker);
  return surface;
}

Material MaterialBook::material(Surface surface) const {
  return makers_.contains(surface) ? makers_.at(surface)() : make_material(surface);
}

void MaterialBook::paint(Scene& scene, Context& context) const {
  std::vector<Surface> surfaces;
  surfaces.reserve(kSurfaceCount + makers_.size());
  for (int i = 0; i < kSurfaceCount; ++i) surfaces.push_back(static_cast<Surface>(i));
  for (const auto& [surface, maker] : makers_) surfaces.push_back(surface);
  scene.materials.resize(surfaces.size());
  context.parallel_for(surfaces.size(), [&](std::size_t i) { scene.materials[i] = material(surfaces[i]); });
  for (Chunk& chunk : scene.chunks) {
    for (Primitive& primitive : chunk.primitives)
      primitive.surface =
          static_cast<Surface>(std::ranges::lower_bound(surfaces, primitive.surface) - surfaces.begin());
  }
}

}  // namespace cardo
