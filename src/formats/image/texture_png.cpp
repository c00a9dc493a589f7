#include "formats/image/texture_png.hpp"

#include <zlib.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>
#include <span>
#include <vector>

namespace cardo {
namespace {

/// stb has only a global setting for this.
thread_local int deflate_level = Z_BEST_SPEED;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

/// zlib is both quicker and tighter than stb's own Deflate. stb frees the result.
unsigned char* deflate_rows(const unsigned char* bytes, int size, int* packed_size, int /*level*/) {
  uLongf room = compressBound(size);
  auto* packed = static_cast<unsigned char*>(std::malloc(room));
  if (packed == nullptr || compress2(packed, &room, bytes, size, deflate_level) != Z_OK) {
    std::free(packed);
    return nullptr;
  }
  *packed_size = static_cast<int>(room);
  return packed;
}

}  // namespace
}  // namespace cardo

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#define STBIW_ZLIB_COMPRESS cardo::deflate_rows
#define STBIW_CRC32(bytes, size) crc32(0, bytes, size)
#include <stb_image_write.h>

namespace cardo {

std::string encode_texture(const Image& image, bool is_tight) {
  deflate_level = is_tight ? 8 : 3;
  // Taking each row from the one above is several times faster than trying every filter, and a quarter larger.
  [[maybe_unused]] static const int kFilterUp = stbi_write_force_png_filter = 2;
  const std::span<const Pixel> own = image.values();
  const bool opaque = std::ranges::all_of(own, [](Pixel pixel) { return pixel.alpha == 255; });
  // Each pixel's alpha is written over by the next, and the last one's has a spare byte.
  std::vector<std::uint8_t> colours(opaque ? 3 * own.size() + 1 : 0);
  std::uint8_t* const first = colours.data();
  for (std::size_t i = 0; opaque && i < own.size(); ++i) std::memcpy(first + 3 * i, &own[i], sizeof(Pixel));
  const void* pixels = opaque ? static_cast<const void*>(first) : own.data();
  std::string png;
  const auto keep = [](void* text, void* bytes, int size) {
    static_cast<std::string*>(text)->append(static_cast<const char*>(bytes), size);
  };
  if (stbi_write_png_to_func(keep, &png, image.columns(), image.rows(), opaque ? 3 : 4, pixels, 0) == 0)
    throw std::bad_alloc();
  return png;
}

}  // namespace cardo
