#include "formats/export/tile_tree.hpp"

#include <fmt/format.h>

#include <bit>

#include "base/lists.hpp"

namespace cardo {

std::vector<TileRange> branches_of(const TileRange& range) {
  std::vector<TileRange> branches;
  if (range.is_one_tile()) return branches;
  const glm::ivec2 middle = range.first + (range.last - range.first) / 2;
  for (const auto& [south, north] : {std::pair(range.first.y, middle.y), std::pair(middle.y + 1, range.last.y)}) {
    for (const auto& [west, east] : {std::pair(range.first.x, middle.x), std::pair(middle.x + 1, range.last.x)}) {
      if (west <= east && south <= north) branches.push_back({{west, south}, {east, north}});
    }
  }
  return branches;
}

std::optional<int> halvings_of(const TileRange& range, const World& world) {
  // The plans of all its provinces are held at once.
  constexpr double kWidest = 4000;
  const ExportSettings& settings = world.recipe().exports;
  const glm::ivec2 gaps = range.last - range.first;
  const int most = std::max(gaps.x, gaps.y);
  const int halvings =
      static_cast<int>(std::bit_width(static_cast<unsigned>(most))) - (settings.lod == kCoarsestLod ? 0 : 1);
  if (settings.far_tiles == "no" || most == 0 || halvings > kMostHalvings || (most + 1) * world.tile_size() > kWidest)
    return std::nullopt;
  return halvings;
}

std::vector<TileRange> far_ranges_in(const TileRange& root, const World& world) {
  std::vector<TileRange> ranges;
  for (const TileRange& branch : branches_of(root)) append(ranges, far_ranges_in(branch, world));
  if (halvings_of(root, world)) ranges.push_back(root);
  return ranges;
}

std::string model_file_name(const TileRange& range) {
  if (range.is_one_tile()) return tile_file_name(range.first, kTileModel);
  return fmt::format("far/tiles_{}_{}_{}_{}.glb", range.first.x, range.first.y, range.last.x, range.last.y);
}

}  // namespace cardo
