#pragma once

#include "detail/survey.hpp"

namespace cardo {

/// Indices into a `Winding`.
enum GroundArea : std::uint8_t {
  kWaterArea,
  kPavedArea,
  kKerbArea,
  kCarriagewayArea,
  kMarkingArea,
  kPathArea,
  kDriveArea,
  kRunwayArea,
  kMedianArea,
  kVergeArea,
  kBayArea,
  kCuttingArea
};

struct AreaOutline {
  Ring ring;
  Box box;
  GroundArea area;
};

/// A street's paving, kerbs, markings and median, without its junctions.
std::vector<AreaOutline> street_areas(int street_index, const Survey& survey);

/// A junction's paving, kerbs and carriageway.
std::vector<AreaOutline> junction_areas(const JunctionShape& shape);

}  // namespace cardo
