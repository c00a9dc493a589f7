#include "mesh/far/far_materials.hpp"

#include <fmt/format.h>

#include <bit>

#include "materials/maps.hpp"
#include "materials/textures/facade_parts.hpp"
#include "mesh/buildings/lit_windows.hpp"
#include "mesh/far/ground_painting.hpp"

namespace cardo {
namespace {

/// Texels. It keeps the far side of a painting, and its white spot, from showing at the chunk's edge.
constexpr int kPaintingMargin = 8;

Material paint_far_atlas(const Conditions& conditions) {
  constexpr int kAtlasSide = 256;
  Canvas canvas(Vec2(kFarCells), kAtlasSide, kAtlasSide, {});
  for (int floor = 0; floor < kFarCells; ++floor) {
    for (int bay = 0; bay < kFarCells; ++bay) {
      const Random draw = Random("far windows").with(floor, bay);
      const bool is_lit = draw.chance("lit", lit_share(Use::Mixed, conditions.hour));
      const Colour lamp = rgb(draw.chance("warm", 0.7) ? 0xe0a868 : 0xb8c0b8);
      canvas.fill(textures::panel({bay + 0.5, floor}, 0.46, 0.3, 0.8),
                  textures::glowing({rgb(0x66737e) * static_cast<float>(draw.range("light", 0.7, 1.5))},
                                    is_lit ? lamp * static_cast<float>(draw.range("lamp", 0.3, 0.8)) : Colour(0)));
    }
  }
  Material atlas = material_of("far", canvas, {.emissive = conditions.lamplight > 0 ? 1 : 0});
  atlas.roughness = 0.9F;
  atlas.glow = static_cast<float>(conditions.lamplight);
  return atlas;
}

std::uint64_t hash_of_painting(const Image& image) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const Pixel pixel : image.values())
    hash = std::rotl(hash ^ (pixel.red + 256U * pixel.green + 65536U * pixel.blue), 5) * 0x100000001b3;
  return Random("ground").bits(hash);
}

}  // namespace

Surface far_atlas(MaterialBook& book) {
  return book.enter(Random("far").bits(0), [&book](int /*first_row*/) { return paint_far_atlas(book.conditions()); });
}

GroundPainting add_ground_painting(Chunk& chunk, const Box& box, int halvings, const CityDetail& detail,
                                   MaterialBook& book) {
  // About a texel to the metre.
  const auto metres = static_cast<unsigned>(ceil_to_int(std::max(box.size().x, box.size().y)));
  const auto side = static_cast<int>(std::max(std::min(std::bit_ceil(metres), 1024U) >> halvings, 64U));
  Image image = paint_ground({box, side, kPaintingMargin, halvings > 0, halvings > 0}, detail, book);
  for (int i = 0; i < 4; ++i) image(i % 2, i / 2) = {255, 255, 255};
  const std::uint64_t hash = hash_of_painting(image);
  chunk.paintings.push_back(book.lend(hash, {fmt::format("ground_{:016x}", hash), std::move(image)}));
  const Vec2 margin = box.size() * (1.0 * kPaintingMargin / (side - 2 * kPaintingMargin));
  return {chunk.paintings.back().first, {box.low - margin, box.high + margin}};
}

void use_far_materials(Chunk& chunk, MaterialBook& book) {
  const Surface atlas = far_atlas(book);
  for (Primitive& primitive : chunk.primitives) {
    const bool is_ground = primitive.layer <= Layer::Street && !chunk.paintings.empty();
    const Surface surface = is_ground ? chunk.paintings[0].first : atlas;
    if (primitive.surface == surface || primitive.layer == Layer::Water || primitive.layer == Layer::Collider) continue;
    const glm::vec2 white_spot(is_ground ? 1 / static_cast<float>(chunk.paintings[0].second->colour.columns()) : 0);
    const FarLook look = book.look_of(std::exchange(primitive.surface, surface));
    for (Vertex& vertex : primitive.vertices) {
      vertex.uv = white_spot;
      vertex.tint = to_tint(look.tinted(from_tint(vertex.tint), vertex.normal.y));
    }
  }
  merge_parts(chunk);
}

}  // namespace cardo
