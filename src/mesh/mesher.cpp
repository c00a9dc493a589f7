#include "mesh/mesher.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "materials/materials.hpp"
#include "mesh/chunk_mesh.hpp"
#include "mesh/far/far_materials.hpp"
#include "mesh/props/instances.hpp"

namespace cardo {
namespace {

/// Changes texture coordinates and tints to suit the user's textures.
void fit_to_own_textures(Chunk& chunk, const MaterialBook& book) {
  for (Primitive& primitive : chunk.primitives) {
    const OwnTexture* own = book.own_texture_in(primitive.surface);
    if (own == nullptr) continue;
    const bool is_built_in = primitive.surface <= Surface::Collider;
    const glm::vec2 stretch(is_built_in ? tile_size(primitive.surface) / own->size : Vec2(1));
    const auto paled = [&](std::uint8_t value) {
      return static_cast<std::uint8_t>(round_to_int(mix(255, value, own->tint)));
    };
    for (Vertex& vertex : primitive.vertices) {
      vertex.uv *= stretch;
      vertex.tint = {paled(vertex.tint.red), paled(vertex.tint.green), paled(vertex.tint.blue)};
    }
  }
}

void tint_for_season(Chunk& chunk, Season season) {
  for (Primitive& primitive : chunk.primitives) {
    if (!is_seasonal(primitive.surface, season)) continue;
    for (Vertex& vertex : primitive.vertices)
      vertex.tint = to_tint(seasonal_tint(primitive.surface, from_tint(vertex.tint), vertex.normal.y, season));
  }
}

}  // namespace

Chunk Mesher::mesh(const Contents& contents, const CityDetail& detail, const MeshOptions& options) const {
  FacadeTiles& tiles = tiles_for(detail.city.library);
  Chunk chunk = mesh_contents(contents, detail, book_, tiles, options);
  const int finest = options.lod.value_or(detail.city.recipe.exports.lod);
  MeshOptions coarser = options;
  coarser.layers &= options.coarser_lods;
  for (int part = 1; coarser.layers != 0 && finest + part <= kCoarsestLod; ++part) {
    coarser.lod = finest + part;
    Chunk level = mesh_contents(contents, detail, book_, tiles, coarser);
    for (Primitive& primitive : level.primitives) primitive.part = part;
    append(chunk.primitives, std::move(level.primitives));
    append(chunk.paintings, std::move(level.paintings));
    sort_parts(chunk);
  }
  tint_for_season(chunk, book_.conditions().season);
  fit_to_own_textures(chunk, book_);
  return chunk;
}

Chunk Mesher::mesh_square(glm::ivec2 index, double size, const CityDetail& detail, const MeshOptions& options) const {
  return mesh(square_contents(index, size, detail.city.bounds(), detail.index, options.groups), detail, options);
}

std::optional<Chunk> Mesher::shared_model(int number, const BiomeSettings& biomes) const {
  std::optional<Chunk> model = mesh_shared_model(number, biomes, book_);
  if (model && is_far_model(number)) use_far_materials(*model, book_);
  if (model) tint_for_season(*model, book_.conditions().season);
  if (model) fit_to_own_textures(*model, book_);
  return model;
}

void Mesher::paint(Scene& scene, Context& context) const {
  const std::vector<Surface> surfaces = book_.surfaces();
  scene.materials.resize(surfaces.size());
  context.parallel_for(surfaces.size(), [&](std::size_t i) { scene.materials[i] = book_.material(surfaces[i]); });
  for (Chunk& chunk : scene.chunks) {
    for (Primitive& primitive : chunk.primitives)
      primitive.surface =
          static_cast<Surface>(std::ranges::lower_bound(surfaces, primitive.surface) - surfaces.begin());
  }
}

FacadeTiles& Mesher::tiles_for(const std::shared_ptr<const Library>& library) const {
  const std::scoped_lock lock(mutex_);
  for (const LibraryTiles& known : tiles_) {
    if (known.library.lock() == library) return *known.tiles;
  }
  std::erase_if(tiles_, [](const LibraryTiles& known) { return known.library.expired(); });
  tiles_.push_back({library, std::make_shared<FacadeTiles>(book_)});
  return *tiles_.back().tiles;
}

}  // namespace cardo
