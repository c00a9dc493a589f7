#include "formats/elevation/geotiff_tags.hpp"

#include <geo_normalize.h>
#include <geotiff.h>
#include <geovalues.h>
#include <xtiffio.h>

#include <charconv>
#include <memory>
#include <string>

#include "base/error.hpp"
#include "base/text.hpp"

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
  const bool read = std::from_chars(word.data(), word.data() + word.size(), value).ec == std::errc();
  return read ? std::optional(value) : std::nullopt;
}

/// The number in an element such as <Item name="SCALE" sample="0" role="scale">0.1</Item>.
std::optional<double> metadata_number(const std::string& xml, const std::string& role) {
  const std::size_t end = xml.find('>', xml.find("role=\"" + role + "\""));
  return end == std::string::npos ? std::nullopt : leading_number(xml.substr(end + 1));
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

double metres_per_unit(GTIF* keys, double northing) {
  const int system = key_of(keys, ProjectedCSTypeGeoKey);
  if (system == 3857 || system == 3785) {
    // Web Mercator stretches the land by the secant of its latitude.
    const double stretch = portable::exp(northing / 6'378'137);
    return 2 / (stretch + 1 / stretch);
  }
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

std::optional<Placement> placement_of(TIFF* tiff, GTIF* keys) {
  // Pixel (0, 0) is the corner of the first sample, unless samples are points.
  const double middle = key_of(keys, GTRasterTypeGeoKey) == RasterPixelIsPoint ? 0 : 0.5;
  std::array<Vec2, 3> at{Vec2(middle), Vec2(middle + 1, middle), Vec2(middle, middle + 1)};
  for (Vec2& point : at) {
    if (GTIFImageToPCS(keys, &point.x, &point.y) == 0) return std::nullopt;
  }
  Placement placement{
      at[0], {at[1].x - at[0].x, at[0].y - at[2].y}, key_of(keys, GTModelTypeGeoKey) == ModelTypeGeographic};
  const bool aligned = std::abs(at[1].y - at[0].y) + std::abs(at[2].x - at[0].x) < 1e-6 * placement.spacing.x;
  if (!aligned || !std::isnormal(placement.spacing.x * placement.spacing.y)) {
    throw InputError("its grid does not run east and north; make it do so with a tool such as gdalwarp");
  }
  std::uint32_t rows = 0;
  TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &rows);
  if (!placement.degrees) placement.metres_per_unit = metres_per_unit(keys, at[0].y - placement.spacing.y * rows / 2);
  placement.system = system_of(keys, placement.degrees);
  return placement;
}

}  // namespace

GeoTags read_geo_tags(TIFF* tiff) {
  GeoTags tags;
  if (const std::optional<double> mark = leading_number(text_tag(tiff, TIFFTAG_GDAL_NODATA));
      mark && std::abs(*mark) < 1e38) {
    tags.void_mark = static_cast<float>(*mark);
  }
  const std::string metadata = text_tag(tiff, TIFFTAG_GDAL_METADATA);
  tags.scale = metadata_number(metadata, "scale").value_or(1);
  tags.offset = metadata_number(metadata, "offset").value_or(0);

  const std::unique_ptr<GTIF, decltype(&GTIFFree)> keys(GTIFNewEx(tiff, ignore_message, nullptr), GTIFFree);
  if (!keys) throw InputError("its GeoTIFF keys are damaged");
  tags.placement = placement_of(tiff, keys.get());
  tags.on_earth = tags.placement && key_of(keys.get(), GTModelTypeGeoKey) != 0;
  const double vertical = metres_in(key_of(keys.get(), VerticalUnitsGeoKey)).value_or(1);
  tags.scale *= vertical;
  tags.offset *= vertical;
  return tags;
}

}  // namespace cardo
