#include "formats/recipe/settings_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/recipe/setting_json.hpp"
#include "generate/settings/settings.hpp"

namespace cardo {
namespace {

std::string default_of(const Setting& setting) {
  const Json value = value_of(setting, {});
  if (value.is_null() || (value.is_string() && value.get<std::string>().empty())) return "none";
  return value.is_string() ? value.get<std::string>() : json_text(value);
}

struct Row {
  std::string key;
  std::string usual;
  std::string allowed;
  std::string_view help;
};

/// Every setting, with the fields of a list's records after it.
std::vector<Row> all_rows() {
  Recipe defaults;
  std::vector<Row> rows;
  for (const Setting& setting : settings_of(defaults)) {
    rows.push_back({setting.key, default_of(setting), allowed_values(setting), setting.help});
    const auto* list = std::get_if<std::shared_ptr<RecordList>>(&setting.field);
    if (list == nullptr) continue;
    (*list)->reset(1);
    for (const Setting& field : (*list)->fields(0)) {
      if (!field.help.empty())
        rows.push_back({setting.key + "[]." + field.key, default_of(field), allowed_values(field), field.help});
    }
  }
  return rows;
}

}  // namespace

std::string settings_text(std::string_view prefix) {
  const std::vector<Row> rows = all_rows();
  std::string text;
  std::vector<std::string_view> keys;
  for (const Row& row : rows) {
    keys.push_back(row.key);
    if (row.key.starts_with(lower_case(prefix)))
      text += fmt::format("{:<26} default {}; takes {}\n    {}\n", row.key, row.usual, row.allowed, row.help);
  }
  if (text.empty()) {
    throw InputError(fmt::format(R"(no key starts with "{}"; did you mean "{}"?)", prefix, nearest_word(prefix, keys)));
  }
  return text;
}

std::string settings_table() {
  std::string text = "| Key | Default | Takes | Meaning |\n|---|---|---|---|\n";
  for (const Row& row : all_rows())
    text += fmt::format("| `{}` | {} | {} | {} |\n", row.key, row.usual, row.allowed, row.help);
  return text;
}

}  // namespace cardo
