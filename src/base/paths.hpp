#pragma once

// Cardo's text is UTF-8, but a path's own conversions may use the system's code page. Go through these instead.

#include <filesystem>
#include <string>
#include <string_view>

namespace cardo {

std::filesystem::path path_of(std::string_view text);

/// With forward slashes, so that it is the same on every system.
std::string utf8_of(const std::filesystem::path& path);

/// In lower case, with its dot.
std::string ending_of(const std::filesystem::path& path);

}  // namespace cardo
