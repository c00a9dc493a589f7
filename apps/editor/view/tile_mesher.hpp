#pragma once

#include "document/snapshot.hpp"
#include "view/palette.hpp"

namespace cardo::app {

struct TileBatch {
  std::vector<TileMesh> meshes;
  std::vector<StackLayer> layers;  ///< The textures that no earlier batch of the palette had.
};

TileBatch mesh_tiles(const std::vector<TileKey>& keys, const Snapshot& snapshot, Palette& palette, Context& context);

}  // namespace cardo::app
