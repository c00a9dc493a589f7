#pragma once

#include <filesystem>
#include <string>

#include "base/setting.hpp"
#include "io/json_text.hpp"

namespace cardo {

/// Checks a value and stores it in the setting's field. A relative path starts from `folder`. Throws `InputError`.
void assign(const Setting& setting, const Json& value, const std::filesystem::path& folder);

/// The value that the field holds. A path is made relative to `folder`.
Json value_of(const Setting& setting, const std::filesystem::path& folder);

/// The values that a setting takes, in words: "0 to 600 m".
std::string allowed_values(const Setting& setting);

}  // namespace cardo
