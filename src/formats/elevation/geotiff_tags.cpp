#include "formats/elevation/geotiff_tags.hpp"

#include <geo_normalize.h>
#include <geotiff.h>
#include <geovalues.h>
#include <proj.h>
#include <xtiffio.h>

#include <memory>
#include <string>

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/elevation/georeference.hpp"

namespace cardo {
namespace {

/// GDAL's tags are known to some versions of libtiff and not to others, which pass them differently.
std::string text_tag(TIFF* tiff, ttag_t tag) {
  const TIFFField* field = TIFFFindField(tiff, tag, TIFF_ANY);
  if (field == nullptr || TIFFFieldDataType(field) != TIFF_ASCII) return "";
  const char* text = nullptr;
  std::uint32_t count = 0;
  if (TIFFFieldPassCount(field) == 0) return TIFFGetField(tiff, tag, &text) != 0 ? text : "";
  return TIFFGetField(tiff, tag, &count, &text) != 0 ? std::string(text, count) : "";
}

std::optional<double> leading_number(const std::string& text) {
  const std::string word = trimmed(text);
  double value = 0;
  const bool read = read_number(word, value).ec == std::errc();
  return read ? std::optional(value) : std::nullopt;
}

/// The text in an element such as <Item name="SCALE" sample="0" role="scale">0.1</Item>.
std::string metadata_item(const std::string& xml, const std::string& role) {
  const std::size_t end = xml.find('>', xml.find("role=\"" + role + "\""));
  return end == std::string::npos ? "" : xml.substr(end + 1, xml.find('<', end) - end - 1);
}

// NOLINTNEXTLINE(modernize-avoid-variadic-functions): libgeotiff sets the signature.
void ignore_message(GTIF* /*keys*/, int /*level*/, const char* /*format*/, ...) {}

int key_of(GTIF* keys, geokey_t key) {
  unsigned short value = 0;
  return GTIFKeyGetSHORT(keys, key, &value, 0, 1) == 1 ? value : 0;
}

std::optional<double> metres_in(int unit) {
  if (unit == Linear_Meter) return 1;
  if (unit == Linear_Foot) return 0.3048;
  return unit == Linear_Foot_US_Survey ? std::optional(1200.0 / 3937) : std::nullopt;
}

/// Since GeoTIFF 1.1, a vertical system's code stands for its unit too.
std::optional<double> vertical_unit(GTIF* keys) {
  if (const std::optional<double> stated = metres_in(key_of(keys, VerticalUnitsGeoKey))) return stated;
  const int code = key_of(keys, VerticalCSTypeGeoKey);
  if (code == 0 || code == KvUserDefined) return std::nullopt;
  using Object = std::unique_ptr<PJ, decltype(&proj_destroy)>;
  const std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context(proj_context_create(),
                                                                             proj_context_destroy);
  proj_log_level(context.get(), PJ_LOG_NONE);
  const Object system(proj_create(context.get(), ("EPSG:" + std::to_string(code)).c_str()), proj_destroy);
  if (!system || proj_get_type(system.get()) != PJ_TYPE_VERTICAL_CRS) return std::nullopt;
  const Object axes(proj_crs_get_coordinate_system(context.get(), system.get()), proj_destroy);
  const char* direction = "";
  double metres = 1;
  proj_cs_get_axis_info(context.get(), axes.get(), 0, nullptr, nullptr, &direction, &metres, nullptr, nullptr, nullptr);
  return std::string_view(direction) == "down" ? -metres : metres;
}

double metres_per_unit(GTIF* keys, const Placement& placement, int rows) {
  const int system = key_of(keys, ProjectedCSTypeGeoKey);
  if (system == 3857 || system == 3785) return web_mercator_scale(placement, rows);
  if (const std::optional<double> stated = metres_in(key_of(keys, ProjLinearUnitsGeoKey))) return *stated;
  GTIFDefn definition;
  const bool defined = system != 0 && GTIFGetDefn(keys, &definition) != 0 && definition.UOMLengthInMeters > 0;
  return defined ? definition.UOMLengthInMeters : 1;
}

std::string system_of(GTIF* keys, bool degrees) {
  const int code = key_of(keys, degrees ? GeographicTypeGeoKey : ProjectedCSTypeGeoKey);
  if (code > 0 && code < KvUserDefined) return code == GCS_WGS_84 ? "" : "EPSG:" + std::to_string(code);
  GTIFDefn definition;
  if (degrees || key_of(keys, GTModelTypeGeoKey) != ModelTypeProjected || GTIFGetDefn(keys, &definition) == 0)
    return "";
  const std::unique_ptr<char, decltype(&GTIFFreeMemory)> text(GTIFGetProj4Defn(&definition), GTIFFreeMemory);
  return text ? std::string(text.get()) + " +type=crs" : "";
}

std::optional<Placement> placement_of(GTIF* keys, int rows) {
  // Pixel (0, 0) is the corner of the first sample, unless samples are points.
  const double middle = key_of(keys, GTRasterTypeGeoKey) == RasterPixelIsPoint ? 0 : 0.5;
  std::array<Vec2, 3> at{Vec2(middle), Vec2(middle + 1, middle), Vec2(middle, middle + 1)};
  for (Vec2& point : at) {
    if (GTIFImageToPCS(keys, &point.x, &point.y) == 0) return std::nullopt;
  }
  Placement placement = placement_from(at[0], at[1] - at[0], at[2] - at[0]);
  placement.degrees = key_of(keys, GTModelTypeGeoKey) == ModelTypeGeographic;
  if (!placement.degrees) placement.metres_per_unit = metres_per_unit(keys, placement, rows);
  placement.system = system_of(keys, placement.degrees);
  return placement;
}

}  // namespace

void apply_geo_tags(TIFF* tiff, Raster& raster) {
  if (const std::optional<double> mark = leading_number(text_tag(tiff, TIFFTAG_GDAL_NODATA));
      mark && std::abs(*mark) < 1e38) {
    std::ranges::replace(raster.values.values(), static_cast<float>(*mark), kVoid);
  }
  const std::string metadata = text_tag(tiff, TIFFTAG_GDAL_METADATA);
  raster.scale = leading_number(metadata_item(metadata, "scale")).value_or(1);
  raster.offset = leading_number(metadata_item(metadata, "offset")).value_or(0);
  raster.unit = metadata_item(metadata, "unittype");

  const std::unique_ptr<GTIF, decltype(&GTIFFree)> keys(GTIFNewEx(tiff, ignore_message, nullptr), GTIFFree);
  if (!keys) throw InputError("its GeoTIFF keys are damaged");
  Georeference& reference = raster.reference;
  reference.placement = placement_of(keys.get(), raster.values.rows());
  reference.knows_units = raster.flat_sea = reference.placement && key_of(keys.get(), GTModelTypeGeoKey) != 0;
  reference.height_unit = vertical_unit(keys.get());
}

}  // namespace cardo
