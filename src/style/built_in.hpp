#pragma once

#include <string_view>
#include <vector>

namespace cardo {

/// The names of the files in styles/, which are built into the program. The first is "base".
const std::vector<std::string_view>& built_in_styles();

/// Throws `InputError` for an unknown name.
std::string_view built_in_text(std::string_view name);

}  // namespace cardo
