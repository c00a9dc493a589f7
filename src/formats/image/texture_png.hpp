#pragma once

#include <string>

#include "base/image.hpp"

namespace cardo {

/// A model's texture as a PNG, without the alpha channel if every pixel is opaque. It needs no module.
/// A tight one is a sixth smaller, and takes several times as long.
std::string encode_texture(const Image& image, bool is_tight = false);

}  // namespace cardo
