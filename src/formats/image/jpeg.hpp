#pragma once

#include <string_view>

#include "base/image.hpp"

namespace cardo {

inline bool is_jpeg(std::string_view bytes) { return bytes.starts_with("\xff\xd8\xff"); }

/// A grey, colour or CMYK JPEG, turned upright as its EXIF data says. Throws `InputError`.
Picture decode_jpeg(std::string_view bytes);

}  // namespace cardo
