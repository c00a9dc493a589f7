#pragma once

#include <cstdint>
#include <optional>

#include "mesh/mesh_group.hpp"
#include "mesh/scene.hpp"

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

  std::optional<Vec2> eye;  ///< With no `lod`, what is within `render.close_up` of it gets its full detail.

  bool operator==(const MeshOptions&) const = default;
};

}  // namespace cardo
