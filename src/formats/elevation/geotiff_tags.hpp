#pragma once

#include <tiffio.h>

#include "model/plan/inputs.hpp"

namespace cardo {

/// What GeoTIFF's keys and GDAL's tags say about a TIFF's samples.
struct GeoTags {
  std::optional<Placement> placement;  ///< Its spacing in y is negative if the first row is the south.
  bool on_earth = false;
  std::optional<float> void_mark;
  double scale = 1;  ///< Metres are the sample times this, plus `offset`.
  double offset = 0;
};

/// Throws `InputError` if the grid is turned or mirrored.
GeoTags read_geo_tags(TIFF* tiff);

}  // namespace cardo
