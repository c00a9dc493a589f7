#pragma once

#include <cstdint>
#include <optional>

#include "mesh/mesh_group.hpp"
#include "mesh/scene.hpp"

namespace cardo {

inline constexpr int kCoarsestLod = 2;
inline constexpr int kMostHalvings = 2;

enum class PropMode : std::uint8_t { Merged, Instanced, None };

struct MeshOptions {
  int groups = kAllGroups;
  std::optional<int> lod;  ///< In place of the recipe's.
  int layers = kVisibleLayers;
  PropMode props = PropMode::Merged;
  int coarser_lods = 0;         ///< The layers that get a further part for each coarser level of detail.
  bool separate_hulls = false;  ///< Each convex collider of a building is a part of its own.
  /// Without it, the level of detail changes only buildings and the fullness of trees. With it, it changes every layer,
  /// and the coarsest is a *far* chunk: painted ground, and one material for all that stands on it.
  bool lod_everywhere = false;
  int halvings = 0;  ///< How many times a far chunk's detail is halved again, for viewers of whole regions.

  std::optional<Vec2> eye;  ///< With no `lod`, what is within `render.close_up` of it gets its full detail.

  bool is_far(int recipe_lod) const { return lod_everywhere && lod.value_or(recipe_lod) == kCoarsestLod; }

  bool operator==(const MeshOptions&) const = default;
};

}  // namespace cardo
