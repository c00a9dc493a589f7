#include "materials/materials.hpp"

#include "base/memo.hpp"
#include "materials/opening_textures.hpp"
#include "materials/plain_textures.hpp"
#include "model/settings/export_settings.hpp"

namespace cardo {
namespace {

struct Entry {
  Canvas (*paint)(double size);
  double size;
  float roughness;
  bool cutout = false;
};

/// The roughness is painted in the texture.
constexpr float kPainted = -1;

static_assert(kMaterialNames.size() == kSurfaceCount);

constexpr std::array<Entry, kSurfaceCount> kEntries{{
    {textures::grass, 10, 1},
    {textures::meadow, 100, 1},
    {textures::crop, 20, 1},
    {textures::rock, 25, 1},
    {textures::gravel, 5, 1},
    {textures::paving, 5, 0.9F},
    {textures::asphalt, 5, 0.9F},
    {textures::asphalt, 5, 0.9F},
    {nullptr, 20, 0.06F},
    {textures::masonry, 4, 0.9F},
    {textures::plaster, 6, 0.9F},
    {textures::stone, 4, 0.9F},
    {textures::brick, 3, 0.9F},
    {textures::buff_brick, 3, 0.9F},
    {textures::concrete, 6, 0.9F},
    {textures::siding, 3, 0.8F},
    {textures::cladding, 6, 0.7F},
    {textures::openings, 1, kPainted},
    {textures::shopfronts, 3.1, kPainted},
    {textures::railing, 1, 0.7F, true},
    {textures::fence, 1, 0.9F, true},
    {textures::roof_tiles, 5, 0.85F},
    {textures::roof_felt, 12, 1},
    {textures::foliage, 3, 1},
    {textures::leaves, 3, 1, true},
    {nullptr, 1, 0.85F},
    {nullptr, 1, 0.12F},
    {nullptr, 1, 1, true},
}};

}  // namespace

Material make_material(Surface surface) {
  const Entry& entry = kEntries[static_cast<int>(surface)];
  Material material{.name = std::string(kMaterialNames.at(static_cast<int>(surface))),
                    .roughness = std::abs(entry.roughness),
                    .cutout = entry.cutout};
  if (surface == Surface::Collider) material.colour = Image(4, 4, {255, 255, 255, 0});
  if (entry.paint == nullptr) return material;
  const Canvas canvas = entry.paint(entry.size);
  material.colour = canvas.colour_image();
  if (entry.roughness == kPainted) material.finish = canvas.finish_image();
  return material;
}

Colour mean_colour(const Image& image) {
  if (image.empty()) return kWhite;
  glm::dvec3 sum(0);
  for (const Pixel pixel : image.values())
    sum += Colour(from_srgb(pixel.red), from_srgb(pixel.green), from_srgb(pixel.blue));
  return sum / static_cast<double>(image.values().size());
}

Colour mean_colour(Surface surface) {
  static const Memo<Colour> means(kSurfaceCount);
  return means.at(static_cast<int>(surface), [&] { return mean_colour(make_material(surface).colour); });
}

Surface surface_of(FinishMaterial material) {
  constexpr std::array<Surface, kFinishMaterialNames.size()> kSurfaces{
      Surface::Plaster,  Surface::Stone,     Surface::Brick,    Surface::BuffBrick, Surface::Concrete, Surface::Siding,
      Surface::Cladding, Surface::RoofTiles, Surface::RoofFelt, Surface::Matt,      Surface::Gloss};
  return kSurfaces.at(static_cast<int>(material));
}

double tile_size(Surface surface) { return kEntries[static_cast<int>(surface)].size; }

}  // namespace cardo
