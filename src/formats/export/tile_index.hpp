#pragma once

// The keys and the manifest of a folder of tiles. They follow from the recipe and the range alone, so every shard
// writes the same ones.

#include <span>
#include <string>

#include "formats/export/tile_range.hpp"
#include "tiles/world.hpp"

namespace cardo {

/// Each is sixteen hexadecimal digits for all that decides a tile's bytes, apart from its index.
struct TileKeys {
  std::string current;
  std::string released;  ///< What the first release wrote in the same tiles. It differs only for a bounded city.
};

TileKeys tile_keys_of(const World& world);

std::string manifest_text(const World& world, const TileRange& range, std::span<const std::string_view> formats,
                          std::string_view key);

}  // namespace cardo
