#include "scene/materials.hpp"

#include "scene/opening_textures.hpp"
#include "scene/plain_textures.hpp"

namespace cardo {
namespace {

struct Entry {
  std::string_view name;
  Canvas (*paint)(double size);
  double size;
  float roughness;
  bool cutout = false;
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
    {"stone", textures::stone, 4, 0.9F},
    {"brick", textures::brick, 3, 0.9F},
    {"buff_brick", textures::buff_brick, 3, 0.9F},
    {"concrete", textures::concrete, 6, 0.9F},
    {"siding", textures::siding, 3, 0.8F},
    {"cladding", textures::cladding, 6, 0.7F},
    {"openings", textures::openings, 1, kPainted},
    {"shopfront", textures::shopfronts, 3.1, kPainted},
    {"railing", textures::railing, 1, 0.7F, true},
    {"fence", textures::fence, 1, 0.9F, true},
    {"roof_tiles", textures::roof_tiles, 5, 0.85F},
    {"roof_felt", textures::roof_felt, 12, 1},
    {"foliage", textures::foliage, 3, 1},
    {"leaves", textures::leaves, 3, 1, true},
    {"matt", nullptr, 1, 0.85F},
    {"gloss", nullptr, 1, 0.12F},
}};

}  // namespace

Material make_material(Surface surface) {
  const Entry& entry = kEntries[static_cast<int>(surface)];
  Material material{.name = std::string(entry.name), .roughness = std::abs(entry.roughness), .cutout = entry.cutout};
  if (entry.paint == nullptr) return material;
  const Canvas canvas = entry.paint(entry.size);
  material.colour = canvas.colour_image();
  if (entry.roughness == kPainted) material.finish = canvas.finish_image();
  return material;
}

double tile_size(Surface surface) { return kEntries[static_cast<int>(surface)].size; }

}  // namespace cardo
