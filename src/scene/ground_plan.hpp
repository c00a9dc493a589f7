#pragma once

#include "geometry/triangulation.hpp"
#include "scene/survey.hpp"

namespace cardo {

/// Indices into a `Winding`.
enum Coat : std::uint8_t {
  kWaterCoat,
  kPavedCoat,
  kKerbCoat,
  kCarriagewayCoat,
  kMarkingCoat,
  kPathCoat,
  kDriveCoat,
  kRunwayCoat,
  kMedianCoat,
  kVergeCoat,
  kBayCoat,
  kCuttingCoat
};

/// Triangulates a box of the map so that no triangle straddles a shore, kerb, marking, path or lot line.
/// Boxes that share a side put the same points on it.
Triangulation plan_ground(const Box& box, const Survey& survey);

struct CoatOutline {
  Ring ring;
  Box box;
  Coat coat;
};

/// A street's paving, kerbs, markings and median, without its junctions.
std::vector<CoatOutline> street_coats(int street_index, const Survey& survey);

}  // namespace cardo
