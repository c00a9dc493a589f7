#pragma once

#include <vector>

#include "detail/obstacles.hpp"
#include "geometry/convex.hpp"

namespace cardo {

/// Where a car or container may stand, and the way that it would head.
struct YardPlace {
  /// Metres of room that it needs, ahead and to each side. Its paint lies within that.
  static constexpr double kHalfLength = 3.4;
  static constexpr double kHalfWidth = 1.8;
  /// Metres from the corners of that room to any building.
  static constexpr double kClearance = 2.5;
  static double radius() { return length(Vec2(kHalfLength, kHalfWidth)); }

  Pose at;
  int row = 0;
};

inline constexpr double kGradeProbe = 1.5;

/// The rise along a pose's heading and to its left, measured `kGradeProbe` metres to each side.
Vec2 grade_at(const Pose& at, const Ground& ground);

inline bool is_works(const Lot& lot, const CityIndex& index) {
  return index.zone_of(lot) == Zone::Industrial || lot.use == Use::HarbourShed;
}

/// A car park's marked bays, or the level places in the paved yard of an office or works.
std::vector<YardPlace> yard_places(int lot_index, const CityIndex& index, const Ground& ground,
                                   const Obstacles& obstacles);
/// The paint on the left of a bay.
inline Convex bay_line(const Pose& bay) { return rectangle(bay, -2.3, 2.3, 1.24, 1.36); }

}  // namespace cardo
