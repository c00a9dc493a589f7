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
  kCuttingArea
};

struct AreaOutline {
  Ring ring;
  Box box;
  GroundArea area;
};

}  // namespace cardo
