#pragma once

#include <array>
#include <cstdint>

namespace cardo {

/// The parts of a tile's meshes that can be made on their own, as bits.
enum MeshGroup : std::uint8_t {
  kGroundGroup = 1,     ///< Land, paving and water.
  kPlantingGroup = 2,   ///< What grows or is parked on lots.
  kBuildingGroup = 4,   ///< The buildings whose middle is in the tile.
  kFurnitureGroup = 8,  ///< What stands along the streets whose middle is in it, and the harbour.
  kAllGroups = 15
};
inline constexpr std::array kMeshGroups{kGroundGroup, kPlantingGroup, kBuildingGroup, kFurnitureGroup};

}  // namespace cardo
