#pragma once

#include "detail/survey.hpp"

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

struct CoatOutline {
  Ring ring;
  Box box;
  Coat coat;
};

/// A street's paving, kerbs, markings and median, without its junctions.
std::vector<CoatOutline> street_coats(int street_index, const Survey& survey);

/// A junction's paving, kerbs and carriageway.
std::vector<CoatOutline> junction_coats(const JunctionShape& shape);

}  // namespace cardo
