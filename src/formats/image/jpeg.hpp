#pragma once

#include <string_view>

#include "base/image.hpp"

namespace cardo {

bool is_jpeg(std::string_view bytes);

/// A grey, colour or CMYK JPEG, turned upright as its EXIF data says. Throws `InputError`.
Picture decode_jpeg(std::string_view bytes);

}  // namespace cardo
