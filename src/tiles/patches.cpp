#include "tiles/patches.hpp"

#include "base/grid.hpp"

namespace cardo {

std::vector<MeshPiece> pieces_in(std::span<const StaleArea> areas, const Box& bounds) {
  if (areas.empty()) return {};
  const Box inside = bounds.grown(-0.001);
  const auto tile_at = [&](Vec2 place) { return glm::ivec2(floor(inside.nearest(place) / MeshPiece::kSize)); };
  Box all;
  for (const StaleArea& area : areas) all.include(area.bounds());
  const glm::ivec2 corner = tile_at(all.low);
  const glm::ivec2 count = tile_at(all.high) - corner + 1;
  Grid<int> strata(count.x, count.y);
  for (const StaleArea& area : areas) {
    const glm::ivec2 first = tile_at(area.bounds().low);
    const glm::ivec2 last = tile_at(area.bounds().high);
    for (glm::ivec2 tile = first; tile.y <= last.y; ++tile.y) {
      for (tile.x = first.x; tile.x <= last.x; ++tile.x) {
        int& stale = strata[tile - corner];
        if ((area.strata & ~stale) != 0 && area.meets(Box::square(tile, MeshPiece::kSize))) stale |= area.strata;
      }
    }
  }
  std::vector<MeshPiece> pieces;
  for (glm::ivec2 at(0); at.y < count.y; ++at.y) {
    for (at.x = 0; at.x < count.x; ++at.x) {
      for (const Strata stratum : kStrata) {
        if ((strata[at] & stratum) != 0) pieces.push_back({corner + at, stratum});
      }
    }
  }
  return pieces;
}

std::vector<Chunk> mesh_pieces(std::span<const MeshPiece> pieces, const Survey& survey, MaterialBook& book,
                               FacadeTiles& facades, Context& context) {
  std::vector<Chunk> chunks(pieces.size());
  context.parallel_for(pieces.size(), [&](std::size_t i) {
    const MeshPiece& piece = pieces[i];
    chunks[i] =
        mesh_chunk(piece.tile, MeshPiece::kSize, survey, book, facades, {.strata = piece.stratum, .lod = piece.lod});
  });
  return chunks;
}

}  // namespace cardo
