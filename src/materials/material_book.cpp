#include "materials/material_book.hpp"

#include "materials/materials.hpp"

namespace cardo {

Surface MaterialBook::enter(std::uint64_t hash, const Maker& maker, std::optional<Surface> painted_on) {
  const auto surface = static_cast<Surface>(hash | (1ULL << 63U));
  const std::scoped_lock lock(mutex_);
  if (!entries_.contains(surface)) entries_[surface] = {maker, painted_on};
  return surface;
}

const MaterialBook::Entry* MaterialBook::find(Surface surface) const {
  const std::scoped_lock lock(mutex_);
  const auto found = entries_.find(surface);
  return found == entries_.end() ? nullptr : &found->second;
}

bool MaterialBook::knows(Surface surface) const { return surface <= Surface::Collider || find(surface) != nullptr; }

Material MaterialBook::material(Surface surface) const {
  if (const Entry* entry = find(surface)) return entry->maker();
  Material material = make_material(surface);
  if (const OwnTexture* own = own_texture(surface)) material.colour = own->image;
  return material;
}

void MaterialBook::fit_to_own_textures(Chunk& chunk) const {
  if (own_.empty()) return;
  for (Primitive& primitive : chunk.primitives) {
    const Entry* entry = find(primitive.surface);
    const OwnTexture* own =
        own_texture(entry != nullptr ? entry->painted_on.value_or(Surface::Collider) : primitive.surface);
    if (own == nullptr) continue;
    const glm::vec2 stretch(entry != nullptr ? Vec2(1) : tile_size(primitive.surface) / own->size);
    const auto paled = [&](std::uint8_t value) {
      return static_cast<std::uint8_t>(round_to_int(mix(255, value, own->tint)));
    };
    for (Vertex& vertex : primitive.vertices) {
      vertex.uv *= stretch;
      vertex.tint = {paled(vertex.tint.red), paled(vertex.tint.green), paled(vertex.tint.blue)};
    }
  }
}

void MaterialBook::paint(Scene& scene, Context& context) const {
  std::vector<Surface> surfaces;
  surfaces.reserve(kSurfaceCount + entries_.size());
  for (int i = 0; i < kSurfaceCount; ++i) surfaces.push_back(static_cast<Surface>(i));
  for (const auto& [surface, entry] : entries_) surfaces.push_back(surface);
  scene.materials.resize(surfaces.size());
  context.parallel_for(surfaces.size(), [&](std::size_t i) { scene.materials[i] = material(surfaces[i]); });
  for (Chunk& chunk : scene.chunks) {
    for (Primitive& primitive : chunk.primitives)
      primitive.surface =
          static_cast<Surface>(std::ranges::lower_bound(surfaces, primitive.surface) - surfaces.begin());
  }
}

}  // namespace cardo
