#include "base/error.hpp"
#include "formats/image/jpeg.hpp"
#include "formats/image/png.hpp"

namespace cardo {

Picture decode_png(std::string_view /*bytes*/) { throw MissingModule("reading a PNG", "images"); }
Picture decode_jpeg(std::string_view /*bytes*/) { throw MissingModule("reading a JPEG", "images"); }

std::string encode_png(const Image& /*image*/, const std::string& /*credit*/) {
  throw MissingModule("writing a PNG", "images");
}
std::string encode_png(const Grid<std::uint8_t>& /*values*/) { return encode_png(Image()); }
std::string encode_png(const Grid<std::uint16_t>& /*values*/) { return encode_png(Image()); }

}  // namespace cardo
