#include "document/values.hpp"

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/text.hpp"
#include "io/recipe_file.hpp"
#include "io/setting_json.hpp"
#include "pipeline/settings.hpp"

namespace cardo::app {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

bool is_relevant_to_terrain(std::string_view key, const TerrainSettings& terrain) {
  const bool made = terrain.file.empty();
  const bool hilly = made && terrain.method != "flat";
  const bool carved = made && terrain.water_map.empty();
  if (is_among(key, {"encoding", "height_range", "byte_order", "raw_columns", "centre"})) return !made;
  if (key == "method") return made;
  if (is_among(key, {"relief", "scale", "warp", "worley_mix", "offset", "plateau"})) return hilly;
  if (is_among(key, {"octaves", "persistence", "lacunarity"})) return hilly && terrain.method != "diamond-square";
  if (key == "roughness") return made && terrain.method == "diamond-square";
  if (key.starts_with("river_")) return carved && terrain.water == "river";
  if (key.starts_with("island_")) return carved && terrain.water == "island";
  if (is_among(key, {"lowland", "valley_side"})) return hilly;
  return key != "talus_slope" || terrain.thermal_erosion > 0;
}

bool is_relevant_to_lots(std::string_view key, const std::string& method) {
  if (method == "auto") return true;
  if (key == "split_ratio") return method == "obb";
  if (key == "max_splits") return is_among(method, {"obb", "longest-edge", "grammar"});
  return key != "rules" || method == "grammar";
}

}  // namespace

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

void follow_defaults(const Recipe& before, Recipe& after) {
  if (before.osm.file.empty() != after.osm.file.empty()) {
    const auto usual_size = [](const Recipe& recipe) {
      return recipe.osm.file.empty() ? defaults_of(recipe).size : kUncropped;
    };
    if (after.size == usual_size(before)) after.size = usual_size(after);
  }
  if (before.terrain.template_name == after.terrain.template_name &&
      before.terrain.file.empty() == after.terrain.file.empty())
    return;
  Recipe old_defaults = defaults_of(before);
  Recipe new_defaults = defaults_of(after);
  const std::vector<Setting> was = settings_of(old_defaults);
  const std::vector<Setting> now = settings_of(new_defaults);
  const std::vector<Setting> own = settings_of(after);
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (own[i].key != "terrain.template" && value_text(own[i]) == value_text(was[i])) copy_value(now[i], own[i]);
  }
}

void complete_streets(const StreetSettings& before, StreetSettings& after) {
  TurtleSettings& turtle = after.style.turtle;
  if (turtle.axiom.empty() && !turtle.rules.empty() && before.style.turtle.rules.empty()) turtle.axiom = "F";
  std::vector<Coordinates>& nodes = after.nodes.points;
  if (after.edges.size() > before.edges.size() && nodes == before.nodes.points) {
    while (count_of(nodes) <= after.edges.back().to && nodes.size() <= after.edges.size())
      nodes.push_back(nodes.empty() ? Coordinates{-50, 0} : Coordinates{nodes.back().x + 100, nodes.back().y});
  } else if (after.edges.empty() != nodes.empty() && !before.edges.empty()) {
    nodes.clear();
    after.edges.clear();
  } else if (after.edges.empty()) {
    for (int i = 1; i < count_of(nodes); ++i) after.edges.push_back({.from = i - 1, .to = i, .given = {"from", "to"}});
  }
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

bool is_relevant(std::string_view key, const std::string& street_method) {
  std::string method(key.substr(0, key.find('.')));
  std::ranges::replace(method, '_', '-');
  const std::string chosen = street_method == "auto" ? "growth" : street_method;
  if (is_among(method, {"growth", "voronoi", "turtle", "colonization", "grammar", "noise-grid"}))
    return method == chosen;
  if (key == "curviness") return chosen == "growth";
  return key != "root" || is_among(chosen, {"growth", "turtle", "colonization"});
}

bool is_relevant(std::string_view key, const Recipe& recipe) {
  const std::string_view group = key.substr(0, key.find('.'));
  const std::string_view rest = key.substr(std::min(key.size(), group.size() + 1));
  if (key == "osm.growth") return !recipe.osm.file.empty() && recipe.osm.mode == "grow";
  if (group == "osm") return rest == "file" || !recipe.osm.file.empty();
  if (group == "terrain") return is_relevant_to_terrain(rest, recipe.terrain);
  if (group == "streets") return is_relevant(rest, recipe.streets.style.method);
  if (group == "lots") return is_relevant_to_lots(rest, recipe.lots.method);
  if (is_among(key, {"districts.core_spacing", "districts.border"})) return recipe.districts.placement == "cores";
  return !is_among(key, {"buildings.height_contrast", "buildings.gaps"}) || !recipe.skyline.height_map.empty();
}

bool is_relevant_in_record(std::string_view key, const std::vector<Setting>& fields) {
  const auto method = std::ranges::find(fields, key.starts_with("lots.") ? "lots.method" : "method", &Setting::key);
  if (method == fields.end()) return true;
  const std::string& name = *std::get<std::string*>(method->field);
  return key.starts_with("lots.") ? is_relevant_to_lots(key.substr(key.find('.') + 1), name) : is_relevant(key, name);
}

std::string title_of(std::string_view key) {
  const std::size_t dot = key.find('.');
  return dot == std::string_view::npos ? label_of(key)
                                       : label_of(key.substr(0, dot)) + ": " + lower_case(label_of(key));
}

std::string label_of(std::string_view key) {
  std::string label(key.substr(key.rfind('.') + 1));
  std::ranges::replace(label, '_', ' ');
  std::ranges::replace(label, '-', ' ');
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kBetterWords{
      {{"lod", "Level of detail"},
       {"list", "Your own districts"},
       {"what", "Picks"},
       {"obb", "Oriented box"},
       {"north american", "North American"}}};
  for (const auto& [word, better] : kBetterWords) {
    if (label == word) return std::string(better);
  }
  if (!label.empty() && label[0] >= 'a' && label[0] <= 'z') label[0] = static_cast<char>(label[0] - 'a' + 'A');
  return label;
}

}  // namespace cardo::app
