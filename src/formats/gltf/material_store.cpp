#include "formats/gltf/material_store.hpp"

#include "formats/image/texture_png.hpp"

namespace cardo {

StoredMaterial stored(const Material& material, const ExportSettings& settings) {
  const auto encoded = [&](const Image& image) {
    return image.empty() ? std::string() : encode_texture(image, settings.compression == "meshopt");
  };
  return {material.name,   encoded(material.colour), encoded(material.finish),   material.roughness,
          material.cutout, encoded(material.normal), encoded(material.emissive), material.glow};
}

std::shared_ptr<const StoredMaterial> MaterialStore::material(Surface surface, const ExportSettings& settings) {
  // About 150 MB. An endless world keeps finding new facades.
  constexpr std::size_t kMostKept = 600;
  std::unique_lock lock(mutex_);
  if (slots_.size() > kMostKept) slots_.clear();
  if (!slots_[surface]) slots_[surface] = std::make_shared<Memo<StoredMaterial>>(1);
  const std::shared_ptr<Memo<StoredMaterial>> slot = slots_[surface];
  lock.unlock();

  return {slot, &slot->at(0, [&] { return stored(book_->material(surface), settings); })};
}

}  // namespace cardo
