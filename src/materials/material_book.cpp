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

const OwnTexture* MaterialBook::own_texture_in(Surface surface) const {
  if (own_.empty()) return nullptr;
  const Entry* entry = find(surface);
  return own_texture(entry != nullptr ? entry->painted_on.value_or(Surface::Collider) : surface);
}

std::vector<Surface> MaterialBook::surfaces() const {
  const std::scoped_lock lock(mutex_);
  std::vector<Surface> surfaces;
  surfaces.reserve(kSurfaceCount + entries_.size());
  for (int i = 0; i < kSurfaceCount; ++i) surfaces.push_back(static_cast<Surface>(i));
  for (const auto& [surface, entry] : entries_) surfaces.push_back(surface);
  return surfaces;
}

}  // namespace cardo
