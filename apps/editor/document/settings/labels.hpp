#pragma once

#include <string>
#include <string_view>

namespace cardo::app {

/// Words for a whole key: "Streets: block size".
std::string title_of(std::string_view key);
/// Words for the last part of a key or for an op: "Block size".
std::string label_of(std::string_view key);

}  // namespace cardo::app
