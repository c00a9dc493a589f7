#include "formats/gltf/gltf_materials.hpp"

#include <fmt/format.h>

namespace cardo {

Json GltfMaterials::entry_of(const StoredMaterial& material, const ImageStore& store) {
  const auto add_texture = [&](const char* ending, const std::string& png) {
    const std::string name = material.name + ending;
    Json image = store(*document_, name, png);
    image["name"] = name;
    return Json{{"index", document_->add("textures", {{"source", document_->add("images", image)}, {"sampler", 0}})}};
  };
  const bool is_plain = material.finish.empty();
  Json entry{{"name", material.name}};
  Json shading{{"metallicFactor", is_plain ? 0 : 1},
               {"roughnessFactor", is_plain ? round_to_mm(material.roughness) : 1}};
  if (!material.colour.empty()) shading["baseColorTexture"] = add_texture("", material.colour);
  if (!is_plain)
    entry["occlusionTexture"] = shading["metallicRoughnessTexture"] = add_texture("_finish", material.finish);
  entry["pbrMetallicRoughness"] = shading;
  if (!material.normal.empty()) entry["normalTexture"] = add_texture("_normal", material.normal);
  if (!material.emissive.empty()) entry["emissiveTexture"] = add_texture("_emissive", material.emissive);
  if (const double glow = round_to_mm(material.glow); glow > 0) entry["emissiveFactor"] = {glow, glow, glow};
  if (material.cutout) entry.update({{"alphaMode", "MASK"}, {"doubleSided", true}});
  return entry;
}

void GltfMaterials::add_painting(Surface surface, const StoredMaterial& painting, const ImageStore& store) {
  if (!entries_.contains(surface)) entries_[surface] = entry_of(painting, store);
}

void GltfMaterials::finish(const ImageStore& store, Context& context) {
  constexpr int kLinear = 9729;
  constexpr int kTrilinear = 9987;
  // The pages of facades take longest, so they start first.
  std::vector<Surface> wanted;
  for (const Surface shade : document_->surfaces()) {
    const Surface surface = tints_.shade_of(shade).surface;
    if (entries_.try_emplace(surface).second)
      wanted.insert(facades_.has(surface) ? wanted.begin() : wanted.end(), surface);
  }
  std::vector<std::shared_ptr<const StoredMaterial>> materials(wanted.size());
  context.parallel_for(wanted.size(), [&](std::size_t i) {
    materials[i] = facades_.has(wanted[i])
                       ? std::make_shared<StoredMaterial>(stored(facades_.page(wanted[i]), *source_->settings))
                       : source_->materials->material(wanted[i], *source_->settings);
  });
  const ImageStore share = [&](GltfDocument& /*document*/, const std::string& name, const std::string& png) {
    return Json{{"uri", source_->share_texture(name, png)}};
  };
  document_->add("samplers", {{"magFilter", kLinear}, {"minFilter", kTrilinear}});
  for (std::size_t i = 0; i < wanted.size(); ++i)
    entries_[wanted[i]] = entry_of(*materials[i], source_->share_texture ? share : store);
  for (const Surface shade : document_->surfaces()) {
    const auto [surface, tint] = tints_.shade_of(shade);
    Json entry = entries_.at(surface);
    if (surface != shade) {
      entry["name"] = fmt::format("{}_{:02x}{:02x}{:02x}", entry["name"].get<std::string>(), to_srgb(tint.r),
                                  to_srgb(tint.g), to_srgb(tint.b));
      entry["pbrMetallicRoughness"]["baseColorFactor"] = {round_to_mm(tint.r), round_to_mm(tint.g), round_to_mm(tint.b),
                                                          1};
    }
    document_->add("materials", entry);
  }
}

}  // namespace cardo
