#include "formats/elevation/tiff_file.hpp"

#include <fmt/format.h>
#include <xtiffio.h>

#include <cstring>
#include <memory>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "formats/elevation/geotiff_tags.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

/// A TIFF that is read from memory.
class TiffReader {
 public:
  explicit TiffReader(std::string_view bytes) : bytes_(bytes) {
    XTIFFInitialize();
    const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                   TIFFOpenOptionsFree);
    TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), kMostInputBytes);
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), keep_message, &error_);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), keep_message, nullptr);
    tiff_.reset(TIFFClientOpenExt(
        "TIFF", "rm", this, read, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, seek,
        [](thandle_t) { return 0; },
        [](thandle_t self) { return toff_t{static_cast<TiffReader*>(self)->bytes_.size()}; }, nullptr, nullptr,
        options.get()));
    if (!tiff_) fail();
  }
  TiffReader(const TiffReader&) = delete;
  TiffReader& operator=(const TiffReader&) = delete;

  TIFF* get() const { return tiff_.get(); }

  template <typename T>
  T field(ttag_t tag) const {
    T value{};
    TIFFGetFieldDefaulted(get(), tag, &value);
    return value;
  }

  [[noreturn]] void fail() const { throw InputError(fmt::format("the TIFF is damaged or truncated ({})", error_)); }

 private:
  static int keep_message(TIFF* /*tiff*/, void* first, const char* /*module*/, const char* format, va_list values) {
    auto* kept = static_cast<std::string*>(first);
    std::array<char, 300> text{};
    if (kept != nullptr && kept->empty() && std::vsnprintf(text.data(), text.size(), format, values) > 0)
      *kept = text.data();
    return 1;
  }

  static tmsize_t read(thandle_t self, void* out, tmsize_t count) {
    TiffReader& reader = *static_cast<TiffReader*>(self);
    if (reader.position_ > reader.bytes_.size()) return 0;
    const std::size_t copied = reader.bytes_.copy(static_cast<char*>(out), count, reader.position_);
    reader.position_ += copied;
    return static_cast<tmsize_t>(copied);
  }

  static toff_t seek(thandle_t self, toff_t offset, int from) {
    TiffReader& reader = *static_cast<TiffReader*>(self);
    if (from == SEEK_CUR) offset += reader.position_;
    reader.position_ = from == SEEK_END ? reader.bytes_.size() + offset : offset;
    return reader.position_;
  }

  std::string_view bytes_;
  toff_t position_ = 0;
  std::string error_;
  std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

using ReadSample = float(const char* bytes);

template <typename T>
float read_sample(const char* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof value);
  return static_cast<float>(std::clamp<double>(value, -0x1.fffffep127, 0x1.fffffep127));
}

ReadSample* sample_reader(int format, int bits) {
  const bool is_signed = format == SAMPLEFORMAT_INT;
  if (format == SAMPLEFORMAT_IEEEFP) {
    if (bits == 32) return read_sample<float>;
    if (bits == 64) return read_sample<double>;
  } else if (format <= SAMPLEFORMAT_VOID) {
    if (bits == 8) return is_signed ? read_sample<std::int8_t> : read_sample<std::uint8_t>;
    if (bits == 16) return is_signed ? read_sample<std::int16_t> : read_sample<std::uint16_t>;
    if (bits == 32) return is_signed ? read_sample<std::int32_t> : read_sample<std::uint32_t>;
  }
  throw InputError(
      fmt::format("its {}-bit samples are of a kind that Cardo does not read; save it with 8-, 16- or 32-bit "
                  "integers, or 32- or 64-bit floats",
                  bits));
}

/// Reads strips as tiles that are as wide as the image.
Grid<float> first_band(const TiffReader& reader) {
  const auto width = reader.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH);
  const auto height = reader.field<std::uint32_t>(TIFFTAG_IMAGELENGTH);
  check_grid_size(width, height);
  const int bits = reader.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
  ReadSample* const read = sample_reader(reader.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT), bits);
  const bool interleaved = reader.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG;
  const std::size_t stride =
      std::size_t{interleaved ? reader.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL) : 1U} * bits / 8;
  const bool tiled = TIFFIsTiled(reader.get()) != 0;
  const std::uint32_t across = tiled ? reader.field<std::uint32_t>(TIFFTAG_TILEWIDTH) : width;
  const std::uint32_t down = tiled ? reader.field<std::uint32_t>(TIFFTAG_TILELENGTH)
                                   : std::min(height, reader.field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP));
  check_grid_size(across, down);
  if (stride * across * down > 2 * kMostInputBytes) throw InputError("it is too large: it has too many bands");

  Grid<float> values(static_cast<int>(width), static_cast<int>(height));
  std::string block(stride * across * down, '\0');
  const auto decode = tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
  std::uint32_t index = 0;
  for (std::uint32_t top = 0; top < height; top += down) {
    for (std::uint32_t left = 0; left < width; left += across) {
      check_cancel();
      if (decode(reader.get(), index++, block.data(), static_cast<tmsize_t>(block.size())) < 0) reader.fail();
      for (std::size_t y = 0; y < std::min(down, height - top); ++y) {
        const std::span<float> row =
            values.row(static_cast<int>(top + y)).subspan(left, std::min(across, width - left));
        for (std::size_t x = 0; x < row.size(); ++x) row[x] = read(&block[(y * across + x) * stride]);
      }
    }
  }
  return values;
}

}  // namespace

Raster decode_tiff(std::string_view bytes) {
  const TiffReader reader(bytes);
  const int colours = reader.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC);
  if (colours > PHOTOMETRIC_RGB) throw InputError("it is a colour TIFF, and not heights; save it as grey, or as a PNG");
  const int format = reader.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
  Raster raster{.values = first_band(reader),
                .is_float = format == SAMPLEFORMAT_IEEEFP,
                .inverted = colours == PHOTOMETRIC_MINISWHITE};
  apply_geo_tags(reader.get(), raster);
  if (format == SAMPLEFORMAT_UINT && !raster.reference.placement)
    raster.white = std::ldexp(1, reader.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE)) - 1;
  return raster;
}

}  // namespace cardo
