#include "base/text.hpp"
#include "formats/gis/gis_file.hpp"

namespace cardo {

const GisFormat* gis_format_of(const InputFile& file) {
  static constexpr std::array<GisFormat, 9> kFormats{{{".shp", "a shapefile", "ESRI Shapefile", false, true},
                                                      {".gpkg", "a GeoPackage", "GPKG", true, true},
                                                      {".fgb", "FlatGeobuf", "FlatGeobuf", false, true},
                                                      {".xyz", "an XYZ grid", "XYZ", true, false, true},
                                                      {".vrt", "a VRT", "VRT", true, false, true},
                                                      {".img", "an ERDAS image", "HFA", true},
                                                      {".bil .flt", "an ESRI binary grid", "EHdr", true},
                                                      {".dem", "a USGS DEM", "USGSDEM", true},
                                                      {".dt0 .dt1 .dt2", "DTED", "DTED", true}}};
  for (const GisFormat& format : kFormats) {
    if (is_among(file.ending(), format.endings)) return &format;
  }
  return nullptr;
}

}  // namespace cardo
