#include "scene/materials.hpp"

#include "scene/facade_textures.hpp"
#include "scene/plain_textures.hpp"

namespace cardo {
namespace {

struct Entry {
  std::string_view name;
  Canvas (*paint)(double size);
  double size;
  float roughness;
};

/// The roughness is painted in the texture.
constexpr float kPainted = -1;

constexpr std::array<Entry, kSurfaceCount> kEntries{{
    {"grass", textures::grass, 10, 1},
    {"meadow", textures::meadow, 100, 1},
    {"crop", textures::crop, 20, 1},
    {"rock", textures::rock, 25, 1},
    {"gravel", textures::gravel, 5, 1},
    {"paving", textures::paving, 5, 0.9F},
    {"asphalt", textures::asphalt, 5, 0.9F},
    {"water", nullptr, 20, 0.06F},
    {"masonry", textures::masonry, 4, 0.9F},
    {"plaster", textures::plaster, 6, 0.9F},
    {"brick", textures::brick, 3, 0.9F},
    {"buff_brick", textures::buff_brick, 3, 0.9F},
    {"cladding", textures::cladding, 6, 0.7F},
    {"plaster_windows", textures::plaster_windows, 2.9, kPainted},
    {"shutter_windows", textures::shutter_windows, 3.1, kPainted},
    {"brick_windows", textures::brick_windows, 2.9, kPainted},
    {"buff_brick_windows", textures::buff_brick_windows, 3.2, kPainted},
    {"balcony_windows", textures::balcony_windows, 3.1, kPainted},
    {"ribbon_windows", textures::ribbon_windows, 3, kPainted},
    {"pier_windows", textures::pier_windows, 2.9, kPainted},
    {"curtain_wall", textures::curtain_wall, 3, kPainted},
    {"cladding_windows", textures::cladding_windows, 5.5, kPainted},
    {"shopfront", textures::shopfronts, 3.1, kPainted},
    {"door", textures::door, 1.2, kPainted},
    {"roller_door", textures::roller_door, 2.6, 0.7F},
    {"roof_tiles", textures::roof_tiles, 5, 0.85F},
    {"roof_felt", textures::roof_felt, 12, 1},
    {"foliage", textures::foliage, 3, 1},
    {"leaves", textures::leaves, 3, 1},
    {"matt", nullptr, 1, 0.85F},
    {"gloss", nullptr, 1, 0.12F},
}};

}  // namespace

Material make_material(Surface surface) {
  const Entry& entry = kEntries[static_cast<int>(surface)];
  Material material{.name = entry.name, .roughness = std::abs(entry.roughness), .cutout = surface == Surface::Leaves};
  if (entry.paint == nullptr) return material;
  const Canvas canvas = entry.paint(entry.size);
  material.colour = canvas.colour_image();
  if (entry.roughness == kPainted) material.finish = canvas.finish_image();
  return material;
}

double tile_size(Surface surface) { return kEntries[static_cast<int>(surface)].size; }

}  // namespace cardo
