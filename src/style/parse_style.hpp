#pragma once

#include <functional>

#include "style/style.hpp"

namespace cardo {

/// Gives a file's text as UTF-8. Throws `InputError`.
using ReadText = std::function<std::string(const std::filesystem::path&)>;

/// Parses and checks a style and the files that it includes. A path with no ending names a built-in file.
/// Throws `InputError` with the file, line and rule.
Style parse_style(const std::filesystem::path& path, const ReadText& read = {});

}  // namespace cardo
