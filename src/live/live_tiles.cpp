#include "live/live_tiles.hpp"

#include "base/grid.hpp"
#include "scene/chunk_mesh.hpp"

namespace cardo {
namespace {

Box tile_box(glm::ivec2 tile) { return Box::square(tile, LiveTiles::kSize); }

}  // namespace

std::vector<LiveTiles::Piece> LiveTiles::pieces_in(std::span<const StaleArea> areas) const {
  if (areas.empty()) return {};
  const Box inside = bounds_.grown(-0.001);
  const auto tile_at = [&](Vec2 place) { return glm::ivec2(floor(inside.nearest(place) / kSize)); };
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
        if ((area.strata & ~stale) != 0 && area.meets(tile_box(tile))) stale |= area.strata;
      }
    }
  }
  std::vector<Piece> pieces;
  for (glm::ivec2 at(0); at.y < count.y; ++at.y) {
    for (at.x = 0; at.x < count.x; ++at.x) {
      for (const Strata stratum : kStrata) {
        if ((strata[at] & stratum) != 0) pieces.push_back({corner + at, stratum});
      }
    }
  }
  return pieces;
}

std::vector<Chunk> LiveTiles::mesh(std::span<const Piece> pieces, Context& context) {
  if (pieces.empty()) return {};
  Box box;
  for (const Piece& piece : pieces) box.include(tile_box(piece.tile));
  const std::shared_ptr<const Excerpt> excerpt = excerpts_.of(box);
  const Survey& survey = excerpt->survey;
  if (library_ != survey.city().library) facades_.reset();
  library_ = survey.city().library;
  FacadeTiles& facades = facades_ ? *facades_ : facades_.emplace(book_);
  std::vector<Chunk> chunks(pieces.size());
  context.parallel_for(pieces.size(), [&](std::size_t i) {
    chunks[i] = mesh_chunk(pieces[i].tile, kSize, survey, book_, facades, {.strata = pieces[i].stratum});
  });
  return chunks;
}

}  // namespace cardo
