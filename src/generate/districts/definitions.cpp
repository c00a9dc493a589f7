#include "generate/districts/definitions.hpp"

#include <fmt/format.h>

#include <ranges>
#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/text.hpp"
#include "generate/districts/models.hpp"
#include "model/plan/coordinates.hpp"
#include "model/settings/shape_rules.hpp"
#include "style/tokens.hpp"

namespace cardo {
namespace {

constexpr Interval kPaintedHeights{6, 120};

template <typename T>
bool is_set(const std::optional<T>& value) {
  return value.has_value();
}
bool is_set(const std::string& word) { return !word.empty() && word != "auto"; }
bool is_set(const std::filesystem::path& path) { return !path.empty(); }
template <typename T>
bool is_set(const std::vector<T>& list) {
  return !list.empty();
}

template <typename T>
T either(const T& first, const T& second) {
  return is_set(first) ? first : second;
}

template <typename Word, typename Names>
std::optional<Word> word_named(const Names& names, const std::string& name) {
  const auto found = std::ranges::find(names, name);
  return found == names.end() ? std::nullopt : std::optional(static_cast<Word>(found - names.begin()));
}

std::uint32_t colour_named(const std::string& text, std::string_view key) {
  const std::optional<std::uint32_t> colour = parse_colour(trimmed(text));
  if (!colour) throw InputError(fmt::format(R"({} cannot be "{}": it takes a colour such as "#c0803c")", key, text));
  return *colour;
}

std::vector<std::uint32_t> colours_of(const std::vector<Swatch>& swatches, std::string_view key) {
  std::vector<std::uint32_t> colours;
  colours.reserve(swatches.size());
  for (const Swatch& swatch : swatches) colours.push_back(colour_named(swatch.colour, key));
  return colours;
}

/// Lays a least and a greatest value over a range. An end that is not given gives way to one that is.
template <typename T>
Interval narrowed(Interval range, const std::optional<T>& least, const std::optional<T>& most, std::string_view key) {
  if (least && most && *least > *most) {
    const std::size_t dot = key.find('.') + 1;
    throw InputError(fmt::format("{0}min_{1} is {2}, which is more than {0}max_{1}, {3}", key.substr(0, dot),
                                 key.substr(dot), *least, *most));
  }
  if (least) range = {1.0 * *least, std::max(range.high, 1.0 * *least)};
  if (most) range = {std::min(range.low, 1.0 * *most), 1.0 * *most};
  return range;
}

LotRules lot_rules(const LotSettings& city, const LotSettings& own, const LotSettings& usual) {
  const auto value = [&](auto field, auto fallback) {
    return either(either(city.*field, own.*field), usual.*field).value_or(fallback);
  };
  const double size = value(&LotSettings::size, 1);
  LotRules rules{either(either(city.method, own.method), usual.method), size * value(&LotSettings::frontage, 0),
                 size * value(&LotSettings::depth, 0)};
  rules.irregularity = value(&LotSettings::irregularity, rules.irregularity);
  rules.split_ratio = value(&LotSettings::split_ratio, rules.split_ratio);
  rules.max_splits = value(&LotSettings::max_splits, rules.max_splits);
  rules.rules = either(city.rules, own.rules);
  check_shape_rules(rules.rules, "lots.rules");
  for (const LotSettings* settings : {&own, &city}) {
    rules.area = narrowed(rules.area, settings->min_area, settings->max_area, "lots.area");
    rules.frontages = narrowed(rules.frontages, settings->min_frontage, settings->max_frontage, "lots.frontage");
  }
  return rules;
}

BuildingRules building_rules(const Recipe& recipe, const BuildingSettings& own, const BuildingSettings& usual,
                             const Library& library) {
  const BuildingSettings& city = recipe.buildings;
  const bool painted = !recipe.skyline.height_map.empty();
  BuildingRules rules{
      .density = either(city.density, own.density).value_or(1),
      .heights = painted ? kPaintedHeights : Interval{usual.min_height.value_or(0), usual.max_height.value_or(0)},
      .floor_height = either(city.floor_height, own.floor_height),
      .window_spacing = either(city.window_spacing, own.window_spacing),
      .min_width = either(city.min_width, own.min_width),
      .max_width = either(city.max_width, own.max_width),
      .mass = word_named<MassShape>(kMassNames, either(city.mass, own.mass)),
      .roof = word_named<Roof>(kRoofNames, either(city.roof, own.roof)),
      .chosen_styles = !city.styles.empty(),
      .palette = colours_of(either(city.palette, own.palette), "buildings.palette"),
      .roof_palette = colours_of(either(city.roof_palette, own.roof_palette), "buildings.roof_palette")};
  narrowed({}, rules.min_width, rules.max_width, "buildings.width");
  for (const BuildingSettings* settings : {&own, &city}) {
    // A grey means the same height in every district.
    if (painted && settings == &own) continue;
    rules.heights = narrowed(rules.heights, settings->min_height, settings->max_height, "buildings.height");
    rules.limits = narrowed(rules.limits, settings->min_height, settings->max_height, "buildings.height");
    rules.floors = narrowed(rules.floors, settings->min_floors, settings->max_floors, "buildings.floors");
  }
  if (const double tallest = BuildingRules().limits.high; rules.floors.low * rules.floor_height.value_or(0) > tallest) {
    throw InputError(
        fmt::format("buildings.min_floors times buildings.floor_height is {:.0f} m, but no building may be over {} m",
                    rules.floors.low * rules.floor_height.value_or(0), tallest));
  }
  for (const StyleChoice& choice : either(either(city.styles, own.styles), usual.styles)) {
    if (choice.style.empty()) throw InputError("each of buildings.styles needs a style");
    if (choice.weight > 0) rules.styles.push_back({library.find_style(choice.style), choice.weight});
  }
  if (rules.styles.empty()) {
    rules.chosen_styles = false;
    for (const StyleChoice& choice : own.styles.empty() || city.styles.empty() ? usual.styles : own.styles)
      rules.styles.push_back({library.find_style(choice.style), choice.weight});
  }
  if (const std::filesystem::path& kit = either(city.kit, own.kit); !kit.empty()) rules.kit = library.find_kit(kit);
  return rules;
}

/// The model's district of the same name, or else of the same use.
const DistrictEntry& likeness_of(const DistrictEntry& own, const std::vector<DistrictEntry>& model,
                                 const std::vector<DistrictEntry>& other_model) {
  const auto named = std::ranges::find(model, own.name, &DistrictEntry::name);
  if (named != model.end() && (!is_set(own.use) || own.use == named->use)) return *named;
  const std::string use = is_set(own.use) ? own.use : "residential";
  const auto found =
      std::ranges::find_if(std::views::reverse(model), [&](const DistrictEntry& entry) { return entry.use == use; });
  return found != model.rend() ? *found : other_model[0];
}

District district_of(const DistrictEntry& own, const DistrictEntry& usual, const Recipe& recipe,
                     const Library& library) {
  District district{.name = is_set(own.name) ? own.name : usual.use,
                    .zone = word_named<Zone>(kZoneNames, usual.use).value_or(Zone::Residential),
                    .block = {either(own.block_length, usual.block_length).value_or(0),
                              either(own.block_width, usual.block_width).value_or(0)},
                    .street_method = is_set(own.street_method) ? own.street_method : "growth",
                    .lots = lot_rules(recipe.lots, own.lots, usual.lots),
                    .buildings = building_rules(recipe, own.buildings, usual.buildings, library)};
  if (own.core) district.core = place_of(*own.core);
  if (!own.colour.empty() || own.name == usual.name)
    district.colour = colour_named(either(own.colour, usual.colour), "a district's colour");
  for (const Coordinates corner : own.polygon.points) district.polygon.push_back(snap(place_of(corner)));
  if (!district.polygon.empty() && area_of(convex_hull(district.polygon)) < 1)
    throw InputError(
        fmt::format(R"(the polygon of the district "{}" needs three corners that are not in line)", district.name));
  return district;
}

/// Districts with no share of their own divide the rest.
void share_out(std::vector<District>& districts, const std::vector<std::optional<double>>& shares) {
  double taken = 0;
  for (const std::optional<double>& share : shares) taken += share.value_or(0);
  const auto open = static_cast<double>(std::ranges::count(shares, std::optional<double>()));
  const double scale = taken > 1 || (open == 0 && taken > 0) ? 1 / taken : 1;
  for (std::size_t i = 0; i < shares.size(); ++i)
    districts[i].share = scale * shares[i].value_or(std::max(0.0, 1 - taken) / std::max(1.0, open));
}

}  // namespace

std::vector<District> define_districts(const Recipe& recipe, const Library& library) {
  const DistrictSettings& settings = recipe.districts;
  const std::vector<DistrictEntry> model = model_districts(settings);
  const std::vector<DistrictEntry> american = model_districts({});
  std::vector<DistrictEntry> entries = settings.list;
  for (int i = 0; settings.list.empty() && i + 1 < count_of(model); ++i) entries.push_back({.name = model[i].name});

  std::vector<District> districts;
  std::vector<std::optional<double>> shares;
  for (const DistrictEntry& own : entries) {
    const DistrictEntry& usual = likeness_of(own, model, american);
    District district = district_of(usual, usual, recipe, library);
    // The city's own settings have passed by now, so any complaint is about the entry.
    try {
      district = district_of(own, usual, recipe, library);
    } catch (const InputError& error) {
      throw InputError(fmt::format("districts.list[{}]: {}", districts.size(), error.what()));
    }
    if (std::ranges::count(districts, district.name, &District::name) > 0)
      throw InputError(fmt::format(R"(districts.list has two districts named "{}")", district.name));
    // A district that is drawn has no other land, unless it is given a share.
    const bool drawn = !district.polygon.empty() || (!own.colour.empty() && !settings.map.empty());
    const bool like_model = own.name == usual.name || district.zone == Zone::Countryside;
    shares.push_back(own.share);
    if (!own.share && (drawn || like_model)) shares.back() = drawn ? 0 : usual.share;
    districts.push_back(std::move(district));
  }
  share_out(districts, shares);
  districts.push_back(district_of({.name = model.back().name}, model.back(), recipe, library));
  return districts;
}

}  // namespace cardo
