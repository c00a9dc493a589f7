#include "io/settings_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/setting_json.hpp"
#include "pipeline/settings.hpp"

namespace cardo {
namespace {

std::string default_of(const Setting& setting) {
  const Json value = value_of(setting, {});
  if (value.is_null()) return "none";
  return value.is_string() ? value.get<std::string>() : json_text(value);
}

}  // namespace

std::string settings_text(std::string_view prefix) {
  Recipe defaults;
  std::string text;
  std::vector<std::string_view> keys;
  for (const Setting& setting : settings_of(defaults)) {
    keys.push_back(setting.key);
    if (!setting.key.starts_with(lower_case(prefix))) continue;
    text += fmt::format("{:<26} default {}; takes {}\n    {}\n", setting.key, default_of(setting),
                        allowed_values(setting), setting.help);
  }
  if (text.empty()) {
    throw InputError(fmt::format(R"(no key starts with "{}"; did you mean "{}"?)", prefix, nearest_word(prefix, keys)));
  }
  return text;
}

std::string settings_table() {
  Recipe defaults;
  std::string text = "| Key | Default | Takes | Meaning |\n|---|---|---|---|\n";
  for (const Setting& setting : settings_of(defaults)) {
    text += fmt::format("| `{}` | {} | {} | {} |\n", setting.key, default_of(setting), allowed_values(setting),
                        setting.help);
  }
  return text;
}

}  // namespace cardo
