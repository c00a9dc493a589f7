#include "formats/elevation/elevation_file.hpp"

#include "base/text.hpp"
#include "formats/elevation/asc_file.hpp"
#include "formats/elevation/hgt_file.hpp"
#include "formats/elevation/raw_file.hpp"
#include "formats/elevation/scale_file.hpp"
#include "formats/elevation/tiff_file.hpp"
#include "formats/file_reading.hpp"
#include "formats/image/netpbm.hpp"
#include "formats/image/picture_file.hpp"
#include "formats/json_text.hpp"
#include "formats/zip.hpp"
#include "model/derived/painted_map.hpp"

namespace cardo {
namespace {

constexpr Interval kUsualRange{-5, 95};

Elevation from_greys(const Picture& picture, Interval range) {
  const auto height = [&](int column, int row) {
    return static_cast<float>(mix(range.low, range.high, picture.brightness(column, row)));
  };
  return {.heights = pixel_values(picture, height), .range = range, .error = picture.error * (range.high - range.low)};
}

/// Web map tiles, whose red, green and blue are the three bytes of one number. Black or transparent is a void.
Elevation from_tile(const Picture& picture, const std::string& encoding) {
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

/// A RAW file or a picture, with whatever an export's scale file says about it.
Elevation from_image(const NamedBytes& file, const TerrainSettings& settings, const FileSource& source) {
  const std::string name = lower_case(file.name);
  const bool named_raw = name.ends_with(".raw") || name.ends_with(".r16") || name.ends_with(".r8");
  // Netpbm's mark is so short that a RAW file's first samples may spell it.
  std::optional<Picture> picture = named_raw && is_netpbm(file.bytes) ? std::nullopt : decode_picture(file.bytes);
  if (!picture && named_raw) {
    picture = decode_raw(file.bytes, settings.raw_columns, settings.byte_order, !name.ends_with(".r16"));
  }
  if (!picture)
    throw InputError(
        "it is not a PNG, JPEG, TIFF or ESRI grid, nor a binary PGM, PPM or PAM, and its name does not end in .hgt, "
        ".raw, .r16 or .r8");
  if (settings.encoding != "grey") return from_tile(*picture, settings.encoding);
  const std::optional<Scale> scale = read_scale_file(settings.file[0], source);
  Elevation elevation = from_greys(*picture, settings.height_range.value_or(scale ? scale->range : kUsualRange));
  if (scale && picture->columns() > 1 && picture->rows() > 1) {
    elevation.placement = {scale->size * Vec2(-0.5, 0.5),
                           scale->size / Vec2(picture->columns() - 1, picture->rows() - 1)};
  }
  return elevation;
}

}  // namespace

Elevation read_elevation(const TerrainSettings& settings, const FileSource& source) {
  return read_with(settings.file[0], "terrain.file", source, [&](std::string bytes) {
    NamedBytes file{settings.file[0].filename().string(), std::move(bytes)};
    if (is_zip(file.bytes)) file = unzip_one(file.bytes, {".hgt", ".tif", ".tiff", ".asc", ".r16", ".raw", ".png"});
    if (is_tiff(file.bytes)) return decode_tiff(file.bytes, settings.height_range.value_or(kUsualRange));
    if (is_asc(file.bytes)) {
      Elevation elevation = decode_asc(file.bytes);
      const std::filesystem::path beside = std::filesystem::path(settings.file[0]).replace_extension(".prj");
      if (elevation.placement && source.has(beside))
        elevation.placement->system = to_utf8(source.read(beside, "its coordinate system"));
      return elevation;
    }
    if (lower_case(file.name).ends_with(".hgt")) return decode_hgt(file.bytes, file.name);
    return from_image(file, settings, source);
  });
}

}  // namespace cardo
