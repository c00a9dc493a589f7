#include "formats/image/jpeg.hpp"

// clang-format off: each header needs the one before it.
#include <cstdio>
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

#include <string>

#include "base/error.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

// Like libpng's, this handler must not return.
[[noreturn]] void throw_damaged(j_common_ptr jpeg) {
  std::array<char, JMSG_LENGTH_MAX> message{};
  jpeg->err->format_message(jpeg, message.data());
  if (jpeg->err->msg_code == JWRN_JPEG_EOF) throw InputError("the JPEG is damaged (it is truncated)");
  throw InputError(std::string("the JPEG is damaged (") + message.data() + ")");
}

/// libjpeg only warns when pixels are lost, and makes them grey.
void refuse_lost_pixels(j_common_ptr jpeg, int level) {
  const int code = jpeg->err->msg_code;
  if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE))
    throw_damaged(jpeg);
}

struct JpegReader {
  JpegReader() {
    jpeg.err = jpeg_std_error(&errors);
    errors.error_exit = throw_damaged;
    errors.emit_message = refuse_lost_pixels;
    jpeg_create_decompress(&jpeg);
  }
  JpegReader(const JpegReader&) = delete;
  JpegReader& operator=(const JpegReader&) = delete;
  ~JpegReader() { jpeg_destroy_decompress(&jpeg); }

  jpeg_error_mgr errors{};
  jpeg_decompress_struct jpeg{};
};

/// The Orientation tag of an EXIF block's first directory, from 1 to 8.
int orientation_in(std::string_view tiff) {
  constexpr std::size_t kOrientationTag = 0x112;
  const auto number = [&](std::size_t at, std::size_t size) {
    std::size_t value = 0;
    for (std::size_t i = 0; i < size && at + size <= tiff.size(); ++i) {
      value = 256 * value + static_cast<unsigned char>(tiff[at + (tiff.starts_with("II") ? size - 1 - i : i)]);
    }
    return value;
  };
  const std::size_t directory = number(4, 4);
  for (std::size_t i = 0; i < number(directory, 2); ++i) {
    const std::size_t entry = directory + 2 + 12 * i;
    const std::size_t value = number(entry + 8, 2);
    if (number(entry, 2) == kOrientationTag && value >= 1 && value <= 8) return static_cast<int>(value);
  }
  return 1;
}

int orientation_of(const jpeg_decompress_struct& jpeg) {
  constexpr std::string_view kExif("Exif\0\0", 6);
  for (jpeg_saved_marker_ptr marker = jpeg.marker_list; marker != nullptr; marker = marker->next) {
    const std::string_view data(reinterpret_cast<const char*>(marker->data), marker->data_length);
    if (data.starts_with(kExif)) return orientation_in(data.substr(kExif.size()));
  }
  return 1;
}

/// Leaves red, green and blue in the first three of each four samples. Adobe's programs store the inks inverted.
void inks_to_light(std::vector<JSAMPLE>& line, bool inverted) {
  const auto light = [&](std::size_t i) { return inverted ? line[i] : 255 - line[i]; };
  for (std::size_t pixel = 0; pixel < line.size(); pixel += 4) {
    for (std::size_t i = pixel; i < pixel + 3; ++i)
      line[i] = static_cast<JSAMPLE>((light(i) * light(pixel + 3) + 127) / 255);
  }
}

}  // namespace

Picture decode_jpeg(std::string_view bytes) {
  JpegReader reader;
  jpeg_decompress_struct& jpeg = reader.jpeg;
  jpeg_mem_src(&jpeg, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
  jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
  jpeg_read_header(&jpeg, TRUE);
  check_grid_size(jpeg.image_width, jpeg.image_height);
  const int orientation = orientation_of(jpeg);
  jpeg_start_decompress(&jpeg);

  const bool transposed = orientation >= 5;
  const bool mirrored = orientation % 4 >= 2;
  const bool upside_down = (orientation - 1) % 4 >= 2;
  const auto width = static_cast<int>(jpeg.output_width);
  const auto height = static_cast<int>(jpeg.output_height);
  const int stored = jpeg.output_components;
  const int channels = stored < 3 ? 1 : 3;
  Picture picture{Grid<std::uint16_t>((transposed ? height : width) * channels, transposed ? width : height), channels,
                  1.5 / 255, true};
  std::vector<JSAMPLE> line(static_cast<std::size_t>(width) * stored);
  for (int y = 0; y < height; ++y) {
    JSAMPROW start = line.data();
    jpeg_read_scanlines(&jpeg, &start, 1);
    if (stored == 4) inks_to_light(line, jpeg.saw_Adobe_marker != 0);
    for (int x = 0; x < width; ++x) {
      int column = transposed ? y : x;
      int row = transposed ? x : y;
      if (mirrored) column = picture.columns() - 1 - column;
      if (upside_down) row = picture.rows() - 1 - row;
      for (int i = 0; i < channels; ++i) picture.samples(column * channels + i, row) = 257 * line[x * stored + i];
    }
  }
  return picture;
}

}  // namespace cardo
