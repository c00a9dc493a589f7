#pragma once

#include <vector>

#include "geometry/convex.hpp"
#include "model/derived/city_index.hpp"

// The paved ways across parks and gardens.
namespace cardo {

inline constexpr double kPathWidth = 3;
/// Paths and drives start this many metres outside their lot, under the pavement.
inline constexpr double kPathOverrun = 1;
/// Metres that a corner of one may lie outside its lot.
inline constexpr double kPathOverhang = kPathOverrun + kPathWidth / 2;

/// The centre lines of a park's paths.
std::vector<Polyline> park_paths(const Lot& lot);

/// Paving across a lawn, from a door to the street on its right.
struct Drive {
  static constexpr double kForCars = 3;

  Pose door;
  double width = 0;
  double size = 0;

  Convex outline() const { return rectangle(door, -width / 2, width / 2, -size - kPathOverrun, 0.2); }
  /// Metres from its edge; negative on it.
  double distance_to(Vec2 at) const {
    return distance_to_line({door.at, door.offset(0, -size - kPathOverrun)}, at) - width / 2;
  }
};

std::vector<Drive> drives_of(int lot, const CityIndex& index);

}  // namespace cardo
