#pragma once

#include <span>

#include "base/context.hpp"
#include "mesh/mesher.hpp"
#include "tiles/stale_area.hpp"

namespace cardo {

/// One group of a tile that is small enough to mesh again after each edit.
struct Patch {
  static constexpr double kSize = 31.25;

  glm::ivec2 tile;  ///< Tile (0, 0) starts at the origin.
  MeshGroup group;
  std::optional<int> lod;  ///< In place of the recipe's.

  Box box() const { return Box::square(tile, kSize); }
};

/// Those of a map that meet any of these areas, each once.
std::vector<Patch> patches_in(std::span<const StaleArea> areas, const Box& bounds);

/// A chunk for each.
std::vector<Chunk> mesh_patches(std::span<const Patch> patches, const CityDetail& detail, const Mesher& mesher,
                                Context& context);

}  // namespace cardo
