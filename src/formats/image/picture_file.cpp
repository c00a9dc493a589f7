#include "formats/image/picture_file.hpp"

#include "formats/image/jpeg.hpp"
#include "formats/image/netpbm.hpp"
#include "formats/image/png.hpp"

namespace cardo {

std::optional<Picture> decode_picture(std::string_view bytes) {
  if (is_png(bytes)) return decode_png(bytes);
  if (is_jpeg(bytes)) return decode_jpeg(bytes);
  return is_netpbm(bytes) ? std::optional(decode_netpbm(bytes)) : std::nullopt;
}

}  // namespace cardo
