#pragma once

#include <tiffio.h>

#include "formats/elevation/raster.hpp"

namespace cardo {

/// Adds what GeoTIFF's keys and GDAL's tags say about a TIFF's values. Throws `InputError` if the grid is turned or
/// mirrored.
void apply_geo_tags(TIFF* tiff, Raster& raster);

}  // namespace cardo
