#include "document/settings/examples.hpp"

#include <algorithm>
#include <cmath>
#include "base/lists.hpp"
#include "document/settings/scale.hpp"
#include "document/settings/values.hpp"
#include "generate/settings/settings.hpp"

namespace cardo::app {
namespace {

bool starts_with_any(std::string_view key, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](std::string_view start) { return key.starts_with(start); });
}

/// The recipe on a small, flat map, without what names a place or a file.
Recipe flat_town(const Recipe& recipe, double side) {
  Recipe town{.seed = recipe.seed,
              .size = {side, side},
              .districts = recipe.districts,
              .streets = recipe.streets,
              .lots = recipe.lots,
              .civic = {.buildings = "none"}};
  town.terrain.method = "flat";
  town.terrain.water = "none";
  town.sites.centre = Coordinates();
  town.districts.map.clear();
  if (town.districts.placement == "none") town.districts.placement = "cores";
  for (DistrictEntry& district : town.districts.list) {
    district.polygon = {};
    district.core.reset();
    district.buildings = {};
  }
  StreetSettings& streets = town.streets;
  streets.areas.clear();
  streets.edges.clear();
  streets.map.clear();
  streets.boundary_map.clear();
  streets.boundary = {};
  streets.attempts = 1;
  streets.style.root.reset();
  for (Pattern& pattern : streets.style.growth.patterns) pattern.map.clear();
  return town;
}

/// What the examples of a setting have in common.
std::optional<Example> stage_for(std::string_view key, const Recipe& recipe) {
  if (starts_with_any(key, {"streets.drive_on", "streets.attempts", "streets.good_score", "streets.retaining_walls",
                            "streets.growth.turn_limit"}))
    return std::nullopt;
  if (starts_with_any(key, {"terrain.", "biomes."}) && recipe.terrain.file.empty() && key != "terrain.template") {
    Recipe land{.seed = recipe.seed, .terrain = recipe.terrain, .biomes = recipe.biomes};
    land.terrain.water_map.clear();
    land.streets.style.method = "none";
    return Example{"", land, land.size.width};
  }
  if (starts_with_any(
          key, {"districts.", "streets.main_roads", "streets.exits", "streets.ring_spacing", "streets.roundabouts"}))
    return Example{"", flat_town(recipe, 1500), 1500};
  if (!starts_with_any(key, {"streets.", "lots.", "buildings.density"})) return std::nullopt;
  Recipe town = flat_town(recipe, 900);
  town.districts.coverage = 1;
  town.districts.parks = town.districts.industry = town.districts.retail = 0;
  if (!key.starts_with("streets.")) return Example{"", town, 200};
  // Few main roads leave room for the local streets.
  town.streets.exits = 2;
  town.streets.ring_spacing = 1500;
  return Example{
      "", town,
      starts_with_any(key, {"streets.sharpest_corner", "streets.corner_radius", "streets.width"}) ? 320.0 : 760.0};
}

/// As JSON, with the current one among them.
std::vector<std::string> values_to_show(const Setting& setting) {
  const std::string current = value_text(setting);
  std::vector<std::string> values;
  for (const std::string_view choice : setting.choices) {
    if (choice != "auto" && (choice != "none" || setting.choices.size() < 5))
      values.push_back("\"" + std::string(choice) + "\"");
  }
  const bool is_whole =
      std::holds_alternative<int*>(setting.field) || std::holds_alternative<std::optional<int>*>(setting.field);
  if (!is_whole && !std::holds_alternative<double*>(setting.field) &&
      !std::holds_alternative<std::optional<double>*>(setting.field))
    return values;
  const bool is_height = setting.range == kHeights;
  const Scale scale(is_height ? Interval{0, 150} : setting.range, is_whole);
  const double share = current.starts_with('"') ? 0.5 : scale.share_of(number_in(current));
  for (const double shown : {0.0, 0.5, 1.0}) {
    // The ends of a wide range are rarely of use, and may be slow.
    double value = scale.value_at(setting.range.high > 150 ? std::lerp(0.1, 0.75, shown) : shown);
    values.push_back(std::abs(share - shown) <= 0.25 ? current : value_text({"", &value}));
  }
  values.erase(std::ranges::unique(values).begin(), values.end());
  return values;
}

}  // namespace

const Profile* profile_of(std::string_view key, const Recipe& recipe) {
  if (key.starts_with("streets.arterial.")) return &recipe.streets.arterial;
  if (key.starts_with("streets.collector.")) return &recipe.streets.collector;
  if (key.starts_with("streets.local.")) return &recipe.streets.local;
  return key.starts_with("streets.residential.") ? &recipe.streets.residential : nullptr;
}

std::vector<Example> examples_of(const std::string& key, Recipe recipe) {
  const std::optional<Example> stage = stage_for(key, recipe);
  const std::vector<Setting> settings = settings_of(recipe);
  const auto setting = std::ranges::find(settings, key, &Setting::key);
  if (!stage || setting == settings.end() || profile_of(key, recipe) != nullptr) return {};
  std::vector<Example> examples;
  for (const std::string& value : values_to_show(*setting)) {
    Example& example = examples.emplace_back(*stage);
    assign_text(find_setting(settings_of(example.recipe), key), value);
    example.is_current = value == value_text(*setting);
    example.caption = value;
    std::erase(example.caption, '"');
  }
  return examples;
}

}  // namespace cardo::app
