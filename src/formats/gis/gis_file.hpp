#pragma once

#include "formats/elevation/raster.hpp"
#include "formats/file_set.hpp"

// The formats that the plug-in reads with GDAL.
namespace cardo {

struct GisFormat {
  std::string_view endings;
  const char* name;    ///< As in "reading a shapefile".
  const char* driver;  ///< GDAL's.
  bool has_grids = false;
  bool has_shapes = false;
  bool is_text = false;
};

inline constexpr GisFormat kProjectedGeoJson{"", "projected GeoJSON", "GeoJSON", false, true, true};

/// By its ending; null if it is none of them.
const GisFormat* gis_format_of(const InputFile& file);

// These throw `InputError`, which names the format if the plug-in is missing.
Raster read_gis_grid(const InputFile& file, const GisFormat& format);
/// `take` gets the name of each feature's layer, and the feature as GeoJSON. Returns warnings.
std::vector<std::string> read_gis_features(const InputFile& file, const GisFormat& format,
                                           const std::function<void(const std::string&, const std::string&)>& take);

}  // namespace cardo
