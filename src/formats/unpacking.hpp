#pragma once

#include <span>
#include <string>
#include <string_view>

namespace cardo {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }
inline bool is_bzip2(std::string_view bytes) { return bytes.starts_with("BZh"); }

/// The contents of a gzip or bzip2 file, which may have several streams. Throws `InputError`.
std::string unpacked(std::span<char> bytes);

}  // namespace cardo
