#pragma once

#include <span>

#include "base/context.hpp"
#include "mesh/chunk_mesh.hpp"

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
std::vector<Chunk> mesh_patches(std::span<const Patch> patches, const Survey& survey, MaterialBook& book,
                                FacadeTiles& facades, Context& context);

}  // namespace cardo
