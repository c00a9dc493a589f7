#pragma once

#include <string>
#include <string_view>

#include "base/image.hpp"

namespace cardo {

inline bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG\r\n\x1a\n"); }

/// The stored values of a PNG of any depth and colour type, with no gamma applied. Throws `InputError`.
Picture decode_png(std::string_view bytes);

/// Leaves out the alpha channel if every pixel is opaque. A credit is stored as its Copyright text.
std::string encode_png(const Image& image, const std::string& credit = {});

/// Grey data, with no gamma that a reader might apply.
std::string encode_png(const Grid<std::uint8_t>& values);
std::string encode_png(const Grid<std::uint16_t>& values);

}  // namespace cardo
