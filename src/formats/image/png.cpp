#include "formats/image/png.hpp"

#include <png.h>
#include <cstring>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

// libpng's handlers must not return. It is built with unwind tables, so an exception passes through it.
[[noreturn]] void throw_damaged(png_structp /*png*/, png_const_charp message) {
  throw InputError(std::string("the PNG is damaged (") + message + ")");
}

[[noreturn]] void throw_unwritable(png_structp /*png*/, png_const_charp message) {
  throw OutputError(std::string("cannot encode a PNG: ") + message);
}

void ignore_warning(png_structp /*png*/, png_const_charp /*message*/) {}

void read_bytes(png_structp png, png_bytep out, std::size_t count) {
  std::string_view& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
  if (count > rest.size()) png_error(png, "it is truncated");
  std::memcpy(out, rest.data(), count);
  rest.remove_prefix(count);
}

void append_bytes(png_structp png, png_bytep bytes, std::size_t count) {
  static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<const char*>(bytes), count);
}

struct PngReader {
  PngReader() = default;
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png, &info, nullptr); }

  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, throw_damaged, ignore_warning);
  png_infop info = png_create_info_struct(png);
};

struct Writer {
  Writer() = default;
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  ~Writer() { png_destroy_write_struct(&png, &info); }

  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, throw_unwritable, ignore_warning);
  png_infop info = png_create_info_struct(png);
};

template <typename T>
std::string encode(const Grid<T>& pixels, int colour_type, std::string credit = {}) {
  const Writer writer;
  std::string bytes;
  const bool grey = colour_type == PNG_COLOR_TYPE_GRAY;
  png_set_write_fn(writer.png, &bytes, append_bytes, [](png_structp /*png*/) {});
  png_set_IHDR(writer.png, writer.info, pixels.columns(), pixels.rows(), sizeof(T) == 2 ? 16 : 8, colour_type,
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  if (grey) png_set_compression_level(writer.png, 3);
  if (!grey) {
    png_set_sRGB(writer.png, writer.info, PNG_sRGB_INTENT_PERCEPTUAL);
    // Several times faster than trying every filter, and a quarter larger.
    png_set_filter(writer.png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_level(writer.png, 1);
  }
  std::string key = "Copyright";
  const png_text text{.compression = PNG_ITXT_COMPRESSION_NONE, .key = key.data(), .text = credit.data()};
  if (!credit.empty()) png_set_text(writer.png, writer.info, &text, 1);
  png_write_info(writer.png, writer.info);
  png_set_swap(writer.png);
  if (colour_type == PNG_COLOR_TYPE_RGB) png_set_filler(writer.png, 0, PNG_FILLER_AFTER);
  for (int row = 0; row < pixels.rows(); ++row) {
    check_cancel();
    png_write_row(writer.png, reinterpret_cast<png_const_bytep>(&pixels(0, row)));
  }
  png_write_end(writer.png, nullptr);
  return bytes;
}

}  // namespace

Picture decode_png(std::string_view bytes) {
  const PngReader reader;
  png_set_read_fn(reader.png, &bytes, read_bytes);
  png_set_user_limits(reader.png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
  const auto file_size = static_cast<double>(bytes.size());
  png_read_info(reader.png, reader.info);
  const auto width = static_cast<int>(png_get_image_width(reader.png, reader.info));
  const auto height = static_cast<int>(png_get_image_height(reader.png, reader.info));
  check_grid_size(width, height);
  check_packing(file_size, static_cast<double>(png_get_rowbytes(reader.png, reader.info)) * height);
  const double error = png_get_bit_depth(reader.png, reader.info) == 16 ? 0 : 0.5 / 255;
  png_set_expand_16(reader.png);
  png_set_swap(reader.png);
  png_set_interlace_handling(reader.png);
  png_read_update_info(reader.png, reader.info);

  const int channels = png_get_channels(reader.png, reader.info);
  Picture picture{Grid<std::uint16_t>(width * channels, height), channels, error};
  std::vector<png_bytep> rows(height);
  for (int row = 0; row < height; ++row) rows[row] = reinterpret_cast<png_bytep>(&picture.samples(0, row));
  png_read_image(reader.png, rows.data());
  return picture;
}

std::string encode_png(const Image& image, const std::string& credit) {
  const bool opaque = std::ranges::all_of(image.values(), [](Pixel pixel) { return pixel.alpha == 255; });
  return encode(image, opaque ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGB_ALPHA, credit);
}

std::string encode_png(const Grid<std::uint8_t>& values) { return encode(values, PNG_COLOR_TYPE_GRAY); }
std::string encode_png(const Grid<std::uint16_t>& values) { return encode(values, PNG_COLOR_TYPE_GRAY); }

}  // namespace cardo
