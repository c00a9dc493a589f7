#pragma once

#include <string_view>

#include "formats/elevation/raster.hpp"

namespace cardo {

inline bool is_tiff(std::string_view bytes) {
  using namespace std::string_view_literals;
  return bytes.starts_with("II*\0"sv) || bytes.starts_with("MM\0*"sv) || bytes.starts_with("II+\0"sv) ||
         bytes.starts_with("MM\0+"sv);
}

/// The first band of a TIFF or GeoTIFF. Throws `InputError`.
Raster decode_tiff(std::string_view bytes);

}  // namespace cardo
