#pragma once

#include <filesystem>
#include <string>

#include "base/setting.hpp"
#include "formats/json_text.hpp"

namespace cardo {

/// 2000, not 2000.0.
Json plain_number(double number);

/// Dotted keys with their values.
using Entries = std::vector<std::pair<std::string, Json>>;

/// Turns groups such as {"terrain": {"relief": 40}} into dotted keys under `key`, keeping their order.
Entries entries_of(const std::string& key, const Json& value);

/// Assigns each entry to the setting with its key, and passes over the keys in `others`. Throws `InputError`.
void assign_all(const std::vector<Setting>& settings, const Entries& entries, const std::filesystem::path& folder,
                const std::vector<std::string_view>& others = {});

/// Stores a value under a dotted key, as nested groups.
void put_nested(Json& document, const std::string& key, Json value);

/// Checks a value and stores it in the setting's field. A relative path starts from `folder`. Throws `InputError`.
void assign(const Setting& setting, const Json& value, const std::filesystem::path& folder);

/// The folder that paths are made relative to. Without one, they are written as they are.
using PathBase = std::optional<std::filesystem::path>;

/// The value that the field holds.
Json value_of(const Setting& setting, const PathBase& folder);

/// The values that a setting takes, in words: "0 to 600 m".
std::string allowed_values(const Setting& setting);

}  // namespace cardo
