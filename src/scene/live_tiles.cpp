#include "scene/live_tiles.hpp"

#include <set>

#include "scene/chunk_mesh.hpp"

namespace cardo {

LiveTiles::LiveTiles(const City& city) : bounds_(city.bounds()), waterside_(promenades_of(city)) {}

std::vector<glm::ivec2> LiveTiles::tiles_meeting(std::span<const Box> areas) const {
  std::set<std::pair<int, int>> rows_and_columns;
  const Box inside = bounds_.grown(-0.001);
  for (const Box& area : areas) {
    if (!area.meets(bounds_)) continue;
    const glm::ivec2 first(floor(inside.nearest(area.low) / kSize));
    const glm::ivec2 last(floor(inside.nearest(area.high) / kSize));
    for (int row = first.y; row <= last.y; ++row) {
      for (int column = first.x; column <= last.x; ++column) rows_and_columns.emplace(row, column);
    }
  }
  std::vector<glm::ivec2> tiles;
  tiles.reserve(rows_and_columns.size());
  for (const auto& [row, column] : rows_and_columns) tiles.emplace_back(column, row);
  return tiles;
}

std::vector<Chunk> LiveTiles::mesh(std::span<const glm::ivec2> tiles, const CityAround& city_around, Context& context) {
  if (tiles.empty()) return {};
  Box box;
  for (const glm::ivec2 tile : tiles) box.include(Box{Vec2(tile) * kSize, Vec2(tile + 1) * kSize});
  const Survey survey(city_around(box), {}, &waterside_);
  if (library_ != survey.city().library) facades_.reset();
  library_ = survey.city().library;
  FacadeTiles& facades = facades_ ? *facades_ : facades_.emplace(book_);
  std::vector<Chunk> chunks(tiles.size());
  context.parallel_for(tiles.size(),
                       [&](std::size_t i) { chunks[i] = mesh_chunk(tiles[i], kSize, survey, book_, facades); });
  return chunks;
}

}  // namespace cardo
