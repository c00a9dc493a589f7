#include "document/settings/values.hpp"

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "formats/recipe/setting_json.hpp"
#include "generate/settings/settings.hpp"

namespace cardo::app {

std::string value_text(const Setting& setting) { return json_text(value_of(setting, std::nullopt)); }

void assign_text(const Setting& setting, const std::string& json) {
  const Json before = value_of(setting, std::nullopt);
  try {
    assign(setting, parse_json(json), {});
  } catch (const InputError&) {
    assign(setting, before, {});
    throw;
  }
}

Setting find_setting(const std::vector<Setting>& settings, std::string_view key) {
  return settings.at(std::ranges::find(settings, key, &Setting::key) - settings.begin());
}

std::vector<std::string> differing_keys(Recipe first, Recipe second) {
  const std::vector<Setting> one = settings_of(first);
  const std::vector<Setting> other = settings_of(second);
  std::vector<std::string> keys;
  for (std::size_t i = 0; i < one.size(); ++i) {
    if (value_text(one[i]) != value_text(other[i])) keys.push_back(one[i].key);
  }
  return keys;
}

double number_in(const std::string& json) { return parse_json(json).get<double>(); }

Recipe preset_recipe(std::string_view name) {
  return load_recipe({.assignments = {"preset=" + std::string(name)}}).recipe;
}

std::string with_another_record(const Setting& list) {
  Json records = value_of(list, std::nullopt);
  const std::string name = list.key.substr(list.key.rfind('.') + 1);
  Json record = Json::object();
  if (name == "list") {
    // A list takes the place of the model's districts.
    for (const char* usual : {"centre", "ring", "terraces", "houses", "retail", "industry"}) {
      if (std::get<std::shared_ptr<RecordList>>(list.field)->size() == 0) records.push_back({{"name", usual}});
    }
    const auto is_taken = [&](const Json& other) { return other.value("name", "") == record.value("name", ""); };
    for (int i = 1; record.empty() || std::ranges::any_of(records, is_taken); ++i)
      record = {{"name", "district " + std::to_string(i)}, {"use", "residential"}, {"share", 0.1}};
  }
  if (name == "rules")
    record =
        list.key.ends_with("turtle.rules") ? Json{{"from", "F"}, {"to", "F[+F]F"}} : Json{{"from", "Q"}, {"to", "QQ"}};
  if (name == "styles") record = {{"style", "house"}};
  if (name.ends_with("palette")) record = {{"colour", name == "palette" ? "#e8d9b5" : "#a5533a"}};
  if (name == "edges") record = {{"from", records.size()}, {"to", records.size() + 1}};
  records.push_back(record);
  return json_text(records);
}

std::string without_record(const Setting& list, std::size_t index) {
  Json records = value_of(list, std::nullopt);
  records.erase(index);
  return json_text(records);
}

void mark_given(std::vector<std::string>& given, const std::string& key) {
  if (std::ranges::count(given, key) == 0) given.push_back(key);
}

}  // namespace cardo::app
