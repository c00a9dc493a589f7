#pragma once

#include <optional>
#include <string_view>

#include "base/image.hpp"

namespace cardo {

/// A PNG, JPEG or Netpbm picture, by its contents; nothing if it is none of them. Throws `InputError`.
std::optional<Picture> decode_picture(std::string_view bytes);

}  // namespace cardo
