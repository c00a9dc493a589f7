#include "formats/gltf/atlases/wall_atlas.hpp"

#include <array>

#include "base/lists.hpp"
#include "formats/gltf/atlases/bands.hpp"
#include "materials/maps.hpp"
#include "materials/materials.hpp"

namespace cardo {
namespace {

/// Texels, before any sharpness.
constexpr int kWallSide = 256;

struct WallBand {
  Surface surface;
  int repeats;     ///< Those of small textures are many, since tall walls would need many cuts.
  int courses;     ///< How many times its pattern of joints comes round in one repeat.
  int across = 1;  ///< How many repeats lie side by side. A plain wall can do with fewer texels.

  int side() const { return kWallSide / across; }
};

constexpr int kWallRows = 4096;
/// The rows at each end of a band that no face uses, so that smaller copies of the atlas keep its neighbours out.
constexpr double kWallGutter = 32;
/// From the top.
constexpr std::array<WallBand, 7> kWallBands{{{Surface::Brick, 3, 16},
                                              {Surface::BuffBrick, 3, 16},
                                              {Surface::Stone, 2, 5},
                                              {Surface::Concrete, 2, 2},
                                              {Surface::Plaster, 4, 16, 2},
                                              {Surface::Siding, 2, 16},
                                              {Surface::Cladding, 2, 16}}};

Material paint_wall_atlas(const Conditions& conditions) {
  const int side = kWallSide * conditions.sharpness;
  const int rows = kWallRows * conditions.sharpness;
  Material atlas{"walls", Image(side, rows), Image(side / 4, rows / 4), 0.9F, false, Image(side / 2, rows / 2)};
  int top = 0;
  for (const WallBand& band : kWallBands) {
    Material cell = make_material(band.surface, conditions);
    for (const auto map : {&Material::colour, &Material::finish, &Material::normal})
      cell.*map = resampled(cell.*map, (cell.*map).columns() / band.across, (cell.*map).rows() / band.across);
    Material sheet;
    for (int i = 0; i < band.across; ++i) paste_cell(sheet, cell, {i, 0}, {band.across, 1});
    paint_bands(atlas, top, sheet.colour.rows() * band.repeats, sheet, 0);
    top += sheet.colour.rows() * band.repeats;
  }
  return atlas;
}

Surface wall_atlas(MaterialBook& book) {
  return book.enter(Random("walls").bits(0),
                    [&book](int /*first_row*/) { return paint_wall_atlas(book.conditions()); });
}

/// Whether worn paint would hardly show.
bool is_slight(const Conditions& conditions) {
  return conditions.sharpness == 1 && conditions.wear <= Conditions().wear;
}

/// The material in its layer that can show a primitive as well as its own.
Surface host_of(const Primitive& primitive, const Conditions& conditions) {
  if (primitive.surface == Surface::Marking && is_slight(conditions)) return Surface::Asphalt;
  if (primitive.surface == Surface::Matt && primitive.layer == Layer::Street) return Surface::Gravel;
  if (primitive.surface == Surface::Matt && primitive.layer == Layer::Vegetation) return Surface::Foliage;
  return primitive.surface;
}

void move_to_host(Primitive& primitive, Surface host) {
  const Colour gain = mean_colour(primitive.surface) / mean_colour(host);
  for (Vertex& vertex : primitive.vertices) vertex.tint = to_tint(from_tint(vertex.tint) * gain);
  primitive.surface = host;
}

std::vector<Primitive> cut_to_fit(const Primitive& primitive, const WallBand& band) {
  const double gutter = kWallGutter / band.side();
  return cut_to_band(primitive, {gutter, band.repeats - gutter}, 1.0 / band.courses);
}

std::vector<Primitive> moved_to_band(const Primitive& primitive, const WallBand& band, int top, Surface atlas) {
  std::vector<Primitive> pieces = cut_to_fit(primitive, band);
  const glm::vec2 scale = glm::vec2(1.0 / band.across, 1.0 * band.side() / kWallRows);
  for (Primitive& piece : pieces) {
    piece.surface = atlas;
    for (Vertex& vertex : piece.vertices) vertex.uv = vertex.uv * scale + glm::vec2(0, 1.0 * top / kWallRows);
  }
  return pieces;
}

std::vector<Primitive> packed(Primitive primitive, MaterialBook& book) {
  if (book.stacked_rows(primitive.surface) > 0) return cut_to_band(primitive, {0, 1}, 1);
  const Surface host = host_of(primitive, book.conditions());
  const bool may_move = book.own_texture(primitive.surface) == nullptr;
  if (may_move && host != primitive.surface && book.own_texture(host) == nullptr) move_to_host(primitive, host);
  int top = 0;
  for (const WallBand& band : kWallBands) {
    if (may_move && band.surface == primitive.surface) return moved_to_band(primitive, band, top, wall_atlas(book));
    top += band.side() * band.repeats;
  }
  if (may_move && (primitive.surface == Surface::Matt || primitive.surface == Surface::Gloss)) {
    for (Vertex& vertex : primitive.vertices) vertex.uv = {0, 0};
  }
  if (primitive.layer == Layer::Building && primitive.surface == Surface::Matt) return welded(primitive);
  std::vector<Primitive> same;
  same.push_back(std::move(primitive));
  return same;
}

}  // namespace

void cut_as_if_packed(Chunk& chunk, const MaterialBook& book) {
  for (Primitive& primitive : std::exchange(chunk.primitives, {})) {
    const WallBand* band = std::to_address(std::ranges::find(kWallBands, primitive.surface, &WallBand::surface));
    if (book.stacked_rows(primitive.surface) > 0) {
      append(chunk.primitives, cut_to_band(primitive, {0, 1}, 1));
    } else if (band != std::to_address(kWallBands.end()) && book.own_texture(primitive.surface) == nullptr) {
      append(chunk.primitives, cut_to_fit(primitive, *band));
    } else {
      chunk.primitives.push_back(std::move(primitive));
    }
  }
}

void pack_materials(Chunk& chunk, MaterialBook& book) {
  for (Primitive& primitive : std::exchange(chunk.primitives, {}))
    append(chunk.primitives, packed(std::move(primitive), book));
  merge_parts(chunk);
}

}  // namespace cardo
