#pragma once

#include "materials/material_book.hpp"
#include "mesh/buildings/facade_tiles.hpp"
#include "mesh/contents.hpp"
#include "model/derived/stale_area.hpp"

namespace cardo {

inline constexpr int kCoarsestLod = 2;

enum class PropMode : std::uint8_t { Merged, Instanced, None };

struct MeshOptions {
  int groups = kAllGroups;
  std::optional<int> lod;  ///< In place of the recipe's.
  int layers = kVisibleLayers;
  PropMode props = PropMode::Merged;
  bool coarser_lods = false;    ///< Buildings get a further part for each coarser level of detail.
  bool separate_hulls = false;  ///< Each convex collider of a building is a part of its own.

  bool operator==(const MeshOptions&) const = default;
};

Chunk mesh_contents(const Contents& contents, const Survey& survey, MaterialBook& book, FacadeTiles& tiles,
                    const MeshOptions& options);

/// Meshes the square that starts at `index` times `size`. Squares of one size meet exactly.
Chunk mesh_chunk(glm::ivec2 index, double size, const Survey& survey, MaterialBook& book, FacadeTiles& tiles,
                 const MeshOptions& options);

}  // namespace cardo
