#pragma once

#include "document/snapshot.hpp"
#include "tiles/patch_cache.hpp"
#include "view/palette.hpp"

namespace cardo::app {

struct TileBatch {
  std::vector<TileMesh> meshes;
  std::vector<StackLayer> layers;  ///< The textures that no earlier batch of the palette had.
};

/// The cache must have been filled with this palette.
TileBatch mesh_tiles(const std::vector<TileKey>& keys, const Snapshot& snapshot, Palette& palette, PatchCache& cache,
                     Context& context);

}  // namespace cardo::app
