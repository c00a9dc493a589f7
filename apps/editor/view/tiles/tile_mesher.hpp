#pragma once

#include "tiles/patch_cache.hpp"
#include "tiles/snapshot.hpp"
#include "view/tiles/palette.hpp"

namespace cardo::app {

struct TileBatch {
  std::vector<TileMesh> meshes;
  std::vector<StackLayer> layers;  ///< The textures that no earlier batch of the palette had.
};

/// The palette and the cache must have been filled from this mesher.
TileBatch mesh_tiles(const std::vector<TileKey>& keys, const Snapshot& snapshot, const Mesher& mesher, Palette& palette,
                     PatchCache& cache, Context& context, int layers = kVisibleLayers);

}  // namespace cardo::app
