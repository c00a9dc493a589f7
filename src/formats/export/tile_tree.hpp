#pragma once

// The quadtree over a range of tiles. Its leaves are the tiles, and its lowest branches have coarse models.

#include <optional>
#include <string>
#include <vector>

#include "formats/export/tile_range.hpp"
#include "tiles/world.hpp"

namespace cardo {

/// The halves or quarters of a range; none for one tile.
std::vector<TileRange> branches_of(const TileRange& range);

/// The `MeshOptions::halvings` of the far model that stands for a range. Nothing if it has none.
std::optional<int> halvings_of(const TileRange& range, const World& world);

/// All the branches under `root`, and itself, that have a far model. Those of one place are together.
std::vector<TileRange> far_ranges_in(const TileRange& root, const World& world);

/// That of a tile or a far model, from the folder.
std::string model_file_name(const TileRange& range);

}  // namespace cardo
