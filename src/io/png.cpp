#include "io/png.hpp"

#include <png.h>

#include <cstring>
#include <memory>

#include "base/error.hpp"

namespace cardo {
namespace {

constexpr png_uint_32 kLongestSide = 16'385;

// libpng's handlers must not return. It is built with unwind tables, so an exception passes through it.
[[noreturn]] void throw_damaged(png_structp /*png*/, png_const_charp message) {
  throw InputError(std::string("the PNG is damaged (") + message + ")");
}

void ignore_warning(png_structp /*png*/, png_const_charp /*message*/) {}

void read_bytes(png_structp png, png_bytep out, std::size_t count) {
  std::string_view& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
  if (count > rest.size()) png_error(png, "it ends early");
  std::memcpy(out, rest.data(), count);
  rest.remove_prefix(count);
}

struct Reader {
  Reader() = default;
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader() { png_destroy_read_struct(&png, &info, nullptr); }

  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, throw_damaged, ignore_warning);
  png_infop info = png_create_info_struct(png);
};

}  // namespace

bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG\r\n\x1a\n"); }

GreyImage decode_grey_png(std::string_view bytes) {
  const Reader reader;
  png_set_read_fn(reader.png, &bytes, read_bytes);
  png_read_info(reader.png, reader.info);
  const png_uint_32 width = png_get_image_width(reader.png, reader.info);
  const png_uint_32 height = png_get_image_height(reader.png, reader.info);
  if (width > kLongestSide || height > kLongestSide) {
    throw InputError("the PNG is over " + std::to_string(kLongestSide) + " pixels on a side");
  }
  const int bits = png_get_bit_depth(reader.png, reader.info) == 16 ? 16 : 8;
  png_set_expand_16(reader.png);
  png_set_strip_alpha(reader.png);
  png_set_swap(reader.png);
  png_set_interlace_handling(reader.png);
  png_read_update_info(reader.png, reader.info);

  const int channels = png_get_channels(reader.png, reader.info);
  Grid<std::uint16_t> samples(static_cast<int>(width) * channels, static_cast<int>(height));
  std::vector<png_bytep> rows(height);
  for (int row = 0; row < samples.rows(); ++row) rows[row] = reinterpret_cast<png_bytep>(&samples(0, row));
  png_read_image(reader.png, rows.data());

  GreyImage image{Grid<float>(static_cast<int>(width), samples.rows()), bits};
  for (std::size_t i = 0; i < image.values.values().size(); ++i) {
    double sum = 0;
    for (int channel = 0; channel < channels; ++channel) sum += samples.values()[i * channels + channel];
    image.values.values()[i] = static_cast<float>(sum / channels / 65535);
  }
  return image;
}

std::string encode_png(const Image& image) {
  const bool opaque = std::ranges::all_of(image.values(), [](Pixel pixel) { return pixel.alpha == 255; });
  std::vector<std::uint8_t> samples;
  samples.reserve(image.values().size_bytes());
  for (const Pixel pixel : image.values()) {
    samples.insert(samples.end(), {pixel.red, pixel.green, pixel.blue});
    if (!opaque) samples.push_back(pixel.alpha);
  }
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  png.width = image.columns();
  png.height = image.rows();
  png.format = opaque ? PNG_FORMAT_RGB : PNG_FORMAT_RGBA;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&png, bytes.data(), &size, 0, samples.data(), 0, nullptr) == 0) {
    throw OutputError(std::string("cannot encode a PNG: ") + static_cast<const char*>(png.message));
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace cardo
