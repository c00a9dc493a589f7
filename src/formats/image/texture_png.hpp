#pragma once

#include <string>

#include "base/image.hpp"

namespace cardo {

/// A model's texture as a PNG, without the alpha channel if every pixel is opaque. It needs no module.
std::string encode_texture(const Image& image);

}  // namespace cardo
