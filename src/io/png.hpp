#pragma once

#include <string>
#include <string_view>

#include "base/image.hpp"

namespace cardo {

bool is_png(std::string_view bytes);

/// The stored values of a PNG of any depth and colour type, with no gamma applied. Colours are averaged and
/// transparency is ignored. Throws `InputError`.
GreyImage decode_grey_png(std::string_view bytes);

/// Leaves out the alpha channel if every pixel is opaque.
std::string encode_png(const Image& image);

}  // namespace cardo
