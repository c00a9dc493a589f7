#pragma once

#include <array>
#include <cstdint>

#include "geometry/point.hpp"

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

/// Limits, in metres, on which both the meshes and the search for stale ones rely.
inline constexpr double kLongestHedge = 14;
inline constexpr double kHarbourReach = 270;  ///< From its site to the furthest street that can shorten a jetty.

/// Everywhere within `reach` metres of a box, where an edit has put some groups out of date.
struct StaleArea {
  Box core;
  double reach = 0;
  int groups = kAllGroups;

  Box bounds() const { return core.grown(reach); }
  bool meets(const Box& box) const { return core.gap_to(box) <= reach; }
};

}  // namespace cardo
