#pragma once

#include "geometry/triangulation.hpp"
#include "scene/coats.hpp"
#include "scene/survey.hpp"

namespace cardo {

/// Triangulates a box of the map so that no triangle straddles a shore, kerb, marking, path or lot line.
/// Boxes that share a side put the same points on it.
Triangulation plan_ground(const Box& box, const Survey& survey);

}  // namespace cardo
