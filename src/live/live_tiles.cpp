#include "live/live_tiles.hpp"

#include <map>

#include "scene/chunk_mesh.hpp"

namespace cardo {
namespace {

Box tile_box(glm::ivec2 tile) { return Box::square(tile, LiveTiles::kSize); }

}  // namespace

std::vector<LiveTiles::Piece> LiveTiles::pieces_in(std::span<const StaleArea> areas) const {
  std::map<std::pair<int, int>, int> strata;
  const Box inside = bounds_.grown(-0.001);
  for (const StaleArea& area : areas) {
    const glm::ivec2 first(floor(inside.nearest(area.bounds().low) / kSize));
    const glm::ivec2 last(floor(inside.nearest(area.bounds().high) / kSize));
    for (glm::ivec2 tile = first; tile.y <= last.y; ++tile.y) {
      for (tile.x = first.x; tile.x <= last.x; ++tile.x) {
        if (area.meets(tile_box(tile))) strata[{tile.y, tile.x}] |= area.strata;
      }
    }
  }
  std::vector<Piece> pieces;
  for (const auto& [place, stale] : strata) {
    for (const Strata stratum : kStrata) {
      if ((stale & stratum) != 0) pieces.push_back({{place.second, place.first}, stratum});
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
