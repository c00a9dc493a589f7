#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "formats/export/tile_range.hpp"
#include "tiles/world.hpp"

namespace cardo {

struct TileJob {
  std::filesystem::path folder;
  std::optional<TileRange> range;  ///< All of a bounded city without it.
  Shard shard;
  std::vector<std::string_view> formats{kTileModel};
};

struct TileCounts {
  std::size_t written = 0;
  std::size_t kept = 0;  ///< Those that were there already, whole and from the same recipe.
};

/// Writes the shard's tiles and far models, each file whole or not at all, and then the manifest and the tileset of
/// the whole range. Throws `InputError`, `OutputError` and `Cancelled`.
TileCounts write_tiles(const World& world, const TileJob& job, Context& context);

}  // namespace cardo
