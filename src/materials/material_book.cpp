#include "materials/material_book.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "materials/materials.hpp"
#include "materials/textures/opening_textures.hpp"

namespace cardo {
namespace {

Surface surface_with(std::uint64_t hash) { return static_cast<Surface>(hash | (1ULL << 63U)); }

/// A sheet of pictures keeps the maps that the user leaves out, since its pictures are in the same places.
Material with_own_maps(Material material, Surface surface, const OwnTexture* own) {
  if (own == nullptr) return material;
  for (const auto map : {&Material::colour, &Material::finish, &Material::normal, &Material::emissive}) {
    if (is_tiled(surface) || !(own->maps.*map).empty()) material.*map = own->maps.*map;
  }
  if (is_tiled(surface)) material.glow = material.emissive.empty() ? 0 : 1;
  return material;
}

}  // namespace

Surface MaterialBook::enter(std::uint64_t hash, const Maker& maker, std::optional<Surface> painted_on,
                            int stacked_rows) {
  const Surface surface = surface_with(hash);
  const std::scoped_lock lock(mutex_);
  if (!entries_.contains(surface)) entries_[surface] = {maker, painted_on, stacked_rows};
  return surface;
}

std::pair<Surface, std::shared_ptr<const Material>> MaterialBook::lend(std::uint64_t hash, Material material) {
  const Surface surface = surface_with(hash);
  const std::scoped_lock lock(mutex_);
  std::erase_if(lent_, [](const auto& entry) { return entry.second.expired(); });
  std::shared_ptr<const Material> shared = lent_[surface].lock();
  if (!shared) lent_[surface] = shared = std::make_shared<const Material>(std::move(material));
  return {surface, shared};
}

std::shared_ptr<const Material> MaterialBook::find_lent(Surface surface) const {
  const std::scoped_lock lock(mutex_);
  const auto found = lent_.find(surface);
  return found == lent_.end() ? nullptr : found->second.lock();
}

const MaterialBook::Entry* MaterialBook::find(Surface surface) const {
  const std::scoped_lock lock(mutex_);
  const auto found = entries_.find(surface);
  return found == entries_.end() ? nullptr : &found->second;
}

bool MaterialBook::knows(Surface surface) const {
  return surface <= Surface::Collider || find(surface) != nullptr || find_lent(surface) != nullptr;
}

FarLook MaterialBook::look_of(Surface surface) const {
  if (const OwnTexture* own = own_texture(surface)) return {own->mean, own->tint, surface, conditions().season};
  return {surface < Surface::Collider ? mean_colour(surface) : kWhite, 1, surface, conditions().season};
}

int MaterialBook::stacked_rows(Surface surface) const {
  const Entry* entry = find(surface);
  return entry != nullptr ? entry->stacked_rows : 0;
}

Material MaterialBook::material(Surface surface, int first_row) const {
  if (const Entry* entry = find(surface)) return entry->maker(first_row);
  if (const std::shared_ptr<const Material> lent = find_lent(surface)) return *lent;
  if (surface > Surface::Collider) throw InputError("the last mesh with that material has been freed");
  return with_own_maps(make_material(surface, conditions()), surface, own_texture(surface));
}

Surface MaterialBook::lit_openings() {
  const auto paint = [this](int /*first_row*/) {
    Material material = textures::openings(conditions(), true);
    material.glow = static_cast<float>(conditions().lamplight);
    return with_own_maps(std::move(material), Surface::Openings, own_texture(Surface::Openings));
  };
  return enter(Random("lit openings").bits(0), paint, Surface::Openings);
}

const OwnTexture* MaterialBook::own_texture_in(Surface surface) const {
  if (looks_.textures.empty()) return nullptr;
  const Entry* entry = find(surface);
  return own_texture(entry != nullptr ? entry->painted_on.value_or(Surface::Collider) : surface);
}

std::vector<Surface> MaterialBook::surfaces() const {
  const std::scoped_lock lock(mutex_);
  std::vector<Surface> surfaces;
  surfaces.reserve(kSurfaceCount + entries_.size());
  for (int i = 0; i < kSurfaceCount; ++i) surfaces.push_back(static_cast<Surface>(i));
  for (const auto& [surface, entry] : entries_) surfaces.push_back(surface);
  for (const auto& [surface, material] : lent_) {
    if (!material.expired()) surfaces.insert(std::ranges::lower_bound(surfaces, surface), surface);
  }
  return surfaces;
}

}  // namespace cardo
