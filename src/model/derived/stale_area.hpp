#pragma once

#include <array>
#include <cstdint>

#include "geometry/point.hpp"

namespace cardo {

/// The parts of a tile's meshes that can be made on their own, as bits.
enum Strata : std::uint8_t {
  kGroundStratum = 1,     ///< Land, paving and water.
  kPlantingStratum = 2,   ///< What grows or is parked on lots.
  kBuildingStratum = 4,   ///< The buildings whose middle is in the tile.
  kFurnitureStratum = 8,  ///< What stands along the streets whose middle is in it, and the harbour.
  kAllStrata = 15
};
inline constexpr std::array kStrata{kGroundStratum, kPlantingStratum, kBuildingStratum, kFurnitureStratum};

/// Limits, in metres, on which both the meshes and the search for stale ones rely.
inline constexpr double kLongestHedge = 14;
inline constexpr double kHarbourReach = 270;  ///< From its site to the furthest street that can shorten a jetty.

/// Everywhere within `reach` metres of a box, where an edit has put some strata out of date.
struct StaleArea {
  Box core;
  double reach = 0;
  int strata = kAllStrata;

  Box bounds() const { return core.grown(reach); }
  bool meets(const Box& box) const { return core.gap_to(box) <= reach; }
};

}  // namespace cardo
