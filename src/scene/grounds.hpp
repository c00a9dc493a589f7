#pragma once

#include <vector>

#include "scene/mesh_builder.hpp"
#include "scene/survey.hpp"

// What lies on a lot around its building.
namespace cardo {

inline constexpr double kPathWidth = 3;

struct Cover {
  Paint paint;
  Vec2 grain{1, 0};  ///< The direction of the texture's rows.
};

/// Lawn, crop or paving, for a lot that is not wild.
Cover cover_of(int lot, const Survey& survey);

/// The centre lines of a park's paths. They may overshoot the lot.
std::vector<Polyline> park_paths(const Lot& lot);

/// The paving from a house's door and garage to its street.
std::vector<Convex> drives_of(const Building& building, const Lot& lot);

}  // namespace cardo
