#include "formats/elevation/elevation_file.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "formats/elevation/asc_file.hpp"
#include "formats/elevation/exr_file.hpp"
#include "formats/elevation/georeference.hpp"
#include "formats/elevation/hgt_file.hpp"
#include "formats/elevation/mosaic.hpp"
#include "formats/elevation/raw_file.hpp"
#include "formats/elevation/scale_file.hpp"
#include "formats/elevation/tiff_file.hpp"
#include "formats/gis/gis_file.hpp"
#include "formats/image/netpbm.hpp"
#include "formats/image/picture_file.hpp"
#include "model/derived/painted_map.hpp"

namespace cardo {
namespace {

Elevation from_greys(const Picture& picture, Interval range) {
  const auto height = [&](int column, int row) {
    return static_cast<float>(mix(range.low, range.high, picture.brightness(column, row)));
  };
  return {.heights = pixel_values(picture, height), .range = range, .error = picture.error * (range.high - range.low)};
}

/// Web map tiles, whose red, green and blue are the three bytes of one number. Black or transparent is a void.
Elevation from_web_tile(const Picture& picture, const std::string& encoding) {
  if (picture.channels < 3)
    throw InputError(fmt::format("it is grey, but terrain.encoding is {}, which needs colour", encoding));
  const auto height = [&](int column, int row) {
    const auto [red, green, blue, alpha] = picture.colour(column, row);
    const int number = red / 256 * 65536 + green / 256 * 256 + blue / 256;
    if (number == 0 || alpha == 0) return kVoid;
    return height_or_void(encoding == "terrarium" ? number / 256.0 - 32768 : number / 10.0 - 10000);
  };
  Elevation elevation{.heights = pixel_values(picture, height), .flat_sea = true};
  if (std::ranges::all_of(elevation.heights.values(), [](float value) { return std::isnan(value); })) {
    throw InputError(
        fmt::format("read as {}, it holds no height that is found on Earth; check terrain.encoding", encoding));
  }
  return elevation;
}

/// Turns a grid that is stored from the south.
void set_placement(Elevation& elevation, std::optional<Placement> placement) {
  if (placement && placement->spacing.y < 0) {
    Grid<float>& heights = elevation.heights;
    for (int row = 0; row < heights.rows() / 2; ++row)
      std::ranges::swap_ranges(heights.row(row), heights.row(heights.rows() - 1 - row));
    placement->north_west.y -= (heights.rows() - 1) * placement->spacing.y;
    placement->spacing.y = -placement->spacing.y;
  }
  elevation.placement = std::move(placement);
}

Elevation from_picture(const Picture& picture, const InputFile& file, const TerrainSettings& settings) {
  const bool is_grey = settings.encoding == "grey";
  const std::optional<Scale> scale = is_grey ? read_scale_file(file.path, *file.source) : std::nullopt;
  Elevation elevation = is_grey
                            ? from_greys(picture, settings.height_range.value_or(scale ? scale->range : kUsualRange))
                            : from_web_tile(picture, settings.encoding);
  const glm::ivec2 samples(picture.columns(), picture.rows());
  Georeference reference;
  if (scale && samples.x > 1 && samples.y > 1) {
    reference.placement = {scale->size * Vec2(-0.5, 0.5), scale->size / Vec2(samples - 1)};
  } else {
    complete_from_companions(file, samples, reference);
  }
  set_placement(elevation, std::move(reference.placement));
  return elevation;
}

Elevation from_raster(Raster raster, const InputFile& file, const TerrainSettings& settings) {
  if (settings.encoding != "grey")
    throw InputError(fmt::format("terrain.encoding is {}, which is for the colours of a PNG", settings.encoding));
  complete_from_companions(file, {raster.values.columns(), raster.values.rows()}, raster.reference);
  std::optional<Placement> placement = raster.reference.placement;
  raster.flat_sea = raster.flat_sea || (placement && placement->degrees);
  Elevation elevation = heights_of(std::move(raster), settings);
  set_placement(elevation, std::move(placement));
  return elevation;
}

Elevation from_raw(const InputFile& file, TerrainSettings settings) {
  if (const std::optional<Scale> scale = read_scale_file(file.path, *file.source); scale && settings.raw_columns == 0) {
    settings.raw_columns = scale->columns;
    if (scale->columns > 0 && settings.raw_samples == "auto") settings.raw_samples = "uint16";
  }
  const RawLayout layout = raw_layout_of(file.bytes, file.ending(), settings);
  Elevation elevation = layout.is_picture() ? from_picture(raw_picture(file.bytes, layout), file, settings)
                                            : from_raster(raw_raster(file.bytes, layout), file, settings);
  if (!layout.warning.empty()) elevation.warnings.push_back(layout.warning);
  return elevation;
}

Elevation decode_elevation(const InputFile& file, const TerrainSettings& settings) {
  if (is_tiff(file.bytes)) return from_raster(decode_tiff(file.bytes), file, settings);
  if (is_exr(file.bytes)) return from_raster(decode_exr(file.bytes), file, settings);
  if (is_asc(file.bytes)) return from_raster(decode_asc(file.bytes), file, settings);
  if (file.ending() == ".hgt")
    return from_raster(decode_hgt(file.bytes, utf8_of(file.path.filename())), file, settings);
  const bool is_raw = is_among(file.ending(), ".raw .r8 .r16 .r32");
  // Netpbm's mark is so short that a RAW file's first samples may spell it.
  if (const std::optional<Picture> picture =
          is_raw && is_netpbm(file.bytes) ? std::nullopt : decode_picture(file.bytes))
    return from_picture(*picture, file, settings);
  if (is_raw) return from_raw(file, settings);
  if (const GisFormat* format = gis_format_of(file); format != nullptr && format->has_grids)
    return from_raster(read_gis_grid(file, *format), file, settings);
  throw InputError(
      "it is not a PNG, JPEG, TIFF, EXR or ESRI grid, nor a binary PGM, PPM or PAM, and its name does not end in .hgt, "
      ".raw, .r8, .r16, .r32, .xyz, .vrt, .img, .bil, .flt, .dem, .dt1 or .dt2; gdal_translate makes a TIFF of most "
      "others");
}

void warn_of_what_is_unused(const InputFile& file, const TerrainSettings& settings, Elevation& elevation) {
  if (settings.height_range && !elevation.range)
    elevation.warnings.emplace_back(
        "terrain.height_range is passed over, since terrain.file holds heights and not greys");
  if (settings.height_unit != "auto" && (elevation.range || settings.encoding != "grey"))
    elevation.warnings.emplace_back(
        "terrain.height_unit is passed over, since terrain.file holds greys or colours and not heights");
  if (!elevation.placement &&
      file.companion(file.ending() + ".aux.xml").value_or("").find("<GeoTransform") != std::string::npos) {
    elevation.warnings.emplace_back(
        "terrain.file is stretched over the map, since its .aux.xml file is not read; "
        "gdal_translate makes a TIFF that holds its position");
  }
}

}  // namespace

Elevation read_elevation(const TerrainSettings& settings, const FileSource& source) {
  Mosaic mosaic;
  std::vector<std::string> warnings =
      for_each_file(settings.file, "terrain.file",
                    {".hgt", ".tif .tiff", ".asc", ".r16", ".raw", ".png", ".exr", ".r32", ".r8", ".xyz", ".img",
                     ".bil .flt", ".dem", ".dt2 .dt1 .dt0", ".gpkg", ".vrt", ".pgm", ".zip"},
                    source, [&](const InputFile& file) {
                      Elevation tile = decode_elevation(file, settings);
                      warn_of_what_is_unused(file, settings, tile);
                      mosaic.add(std::move(tile), utf8_of(file.path));
                    });
  Elevation elevation = std::move(mosaic).joined();
  append(elevation.warnings, std::move(warnings));
  return elevation;
}

}  // namespace cardo
