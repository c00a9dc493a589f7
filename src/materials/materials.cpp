#include "materials/materials.hpp"

#include "base/memo.hpp"
#include "materials/maps.hpp"
#include "materials/textures/fitting_textures.hpp"
#include "materials/textures/opening_textures.hpp"
#include "materials/textures/plain_textures.hpp"
#include "model/settings/export_settings.hpp"

namespace cardo {
namespace {

struct Entry {
  Canvas (*paint)(double size, const Conditions& conditions);  ///< Null for a plain tint, or a sheet of pictures.
  double size;
  float roughness;
  MapSizes maps{};
  bool cutout = false;
};

constexpr MapSizes kRelief{2, 1};
constexpr MapSizes kSlightRelief{4, 2};

static_assert(kMaterialNames.size() == kSurfaceCount);

constexpr std::array<Entry, kSurfaceCount> kEntries{{
    {textures::grass, 10, 1, kSlightRelief},
    {textures::meadow, 100, 1},
    {textures::crop, 20, 1},
    {textures::rock, 25, 1, {4, 4}},
    {textures::gravel, 5, 1, kSlightRelief},
    {textures::paving, 5, 0.9F, kRelief},
    {textures::setts, 2.5, 0.7F, kRelief},
    {textures::asphalt, 5, 0.9F, kSlightRelief},
    {textures::marking, 5, 0.9F, kSlightRelief},
    {nullptr, 20, 0.06F},
    {textures::masonry, 4, 0.9F, kRelief},
    {textures::wall<FinishMaterial::Plaster>, 6, 0.9F, kRelief},
    {textures::wall<FinishMaterial::Stone>, 4, 0.9F, kRelief},
    {textures::wall<FinishMaterial::Brick>, 3, 0.9F, kRelief},
    {textures::wall<FinishMaterial::BuffBrick>, 3, 0.9F, kRelief},
    {textures::wall<FinishMaterial::Concrete>, 6, 0.9F, kRelief},
    {textures::wall<FinishMaterial::Siding>, 3, 0.8F, kRelief},
    {textures::wall<FinishMaterial::Cladding>, 6, 0.7F, kRelief},
    {nullptr, 1, 1},
    {nullptr, 3.1, 1},
    {nullptr, 1, 1},
    {textures::railing, 1, 0.7F, {}, true},
    {textures::fence, 1, 0.9F, {}, true},
    {textures::leaves, 3, 1, {}, true},
    {textures::needles, 3, 1, {}, true},
    {textures::twigs, 3, 1, {}, true},
    {textures::roof_tiles, 5, 0.85F, kRelief},
    {textures::roof_felt, 12, 1},
    {textures::foliage, 3, 1, kSlightRelief},
    {textures::bark, 1, 1, kRelief},
    {nullptr, 1, 0.85F},
    {nullptr, 1, 0.12F},
    {nullptr, 1, 1, {}, true},
}};

Material painted(Surface surface, const Entry& entry, const Conditions& conditions) {
  if (surface == Surface::Openings) return textures::openings(conditions, false);
  if (surface == Surface::Shopfront) return textures::shopfronts(conditions);
  if (surface == Surface::Fittings) return textures::fittings(conditions);
  if (surface == Surface::Collider) return {.colour = Image(4, 4, {255, 255, 255, 0})};
  return entry.paint == nullptr ? Material() : material_of("", entry.paint(entry.size, conditions), entry.maps);
}

}  // namespace

Material make_material(Surface surface, const Conditions& conditions) {
  const Entry& entry = kEntries[static_cast<int>(surface)];
  Material material = painted(surface, entry, conditions);
  material.name = kMaterialNames.at(static_cast<int>(surface));
  material.roughness = entry.roughness;
  material.cutout = entry.cutout;
  material.glow = material.emissive.empty() ? 0 : static_cast<float>(conditions.lamplight);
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

float usual_roughness(Surface surface) { return kEntries[static_cast<int>(surface)].roughness; }

double tile_size(Surface surface) { return kEntries[static_cast<int>(surface)].size; }

}  // namespace cardo
