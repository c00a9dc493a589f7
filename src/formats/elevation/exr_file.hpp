#pragma once

#include <string_view>

#include "formats/elevation/raster.hpp"

namespace cardo {

inline bool is_exr(std::string_view bytes) { return bytes.starts_with("\x76\x2f\x31\x01"); }

/// The grey, red or depth channel of an OpenEXR image. Throws `InputError`.
Raster decode_exr(std::string_view bytes);

}  // namespace cardo
