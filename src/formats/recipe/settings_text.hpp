#pragma once

#include <string>
#include <string_view>

namespace cardo {

/// The keys that start with `prefix`, with their defaults, ranges and help. Throws `InputError` if there are none.
std::string settings_text(std::string_view prefix);

/// Every setting as a Markdown table, for the manual.
std::string settings_table();

}  // namespace cardo
