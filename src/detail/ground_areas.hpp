#pragma once

#include <cstdint>

#include "geometry/polygon.hpp"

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
  kCuttingArea,
  kQuayArea,
  kSettsArea,
  kPatchArea,
  /// What is left of the box, once all but the edges of the carriageways is taken from it.
  kGutterArea
};

struct AreaOutline {
  Ring ring;
  Box box;
  GroundArea area;
};

}  // namespace cardo
