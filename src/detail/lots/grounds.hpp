#pragma once

#include <vector>

#include "detail/survey.hpp"
#include "mesh/mesh_builder.hpp"

// What lies on a lot around its building.
namespace cardo {

inline constexpr double kPathWidth = 3;

struct Cover {
  Paint paint;
  Vec2 grain{1, 0};  ///< The direction of the texture's rows.
};

/// Lawn, crop or paving, for a lot that is not wild.
Cover cover_of(int lot, const Survey& survey);

/// The centre lines of a park's paths. Those to its gates start a metre outside it.
std::vector<Polyline> park_paths(const Lot& lot);

/// Paving across a lawn, from a door to the street on its right.
struct Drive {
  static constexpr double kForCars = 3;

  Pose door;
  double width = 0;
  double size = 0;

  Convex outline() const { return rectangle(door, -width / 2, width / 2, -size - 1, 0.2); }
  /// Metres from its edge; negative on it.
  double distance_to(Vec2 at) const { return distance_to_line({door.at, door.offset(0, -size - 1)}, at) - width / 2; }
};

std::vector<Drive> drives_of(int lot, const Survey& survey);

}  // namespace cardo
