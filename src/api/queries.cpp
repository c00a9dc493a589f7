#include "api/queries.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/lists.hpp"
#include "base/text.hpp"
#include "formats/recipe/edit_json.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "formats/recipe/setting_json.hpp"
#include "gameplay/plan_features.hpp"
#include "generate/settings/presets.hpp"
#include "generate/settings/settings.hpp"
#include "model/records/plan_hash.hpp"

namespace cardo {
namespace {

void expect_one_of(std::string_view what, std::string_view word, const std::vector<std::string_view>& known) {
  if (std::ranges::count(known, word) == 0)
    throw InputError(fmt::format(R"(there is no {} "{}"; there are {})", what, word, join(known)));
}

Feature city_feature(const City& city) {
  Feature feature = polygon_feature("city", 0, {ring_of(city.bounds())});
  const std::string hash = plan_hash(city);
  feature.set("hash", hash);
  feature.set("recipe", recipe_text(city.recipe, hash, std::nullopt));
  const auto [lowest, highest] = std::ranges::minmax(city.terrain->height.samples().values());
  feature.set("lowest", lowest);
  feature.set("highest", highest);
  return feature;
}

Features edit_features(const LiveCity& live) {
  Features features;
  for (const auto& [edit, report] : live.edits()) {
    Feature& feature = features.emplace_back(Feature{"edit", features.size()});
    feature.set("op", op_of(edit));
    feature.set("state", name_of(report.state));
    feature.set("message", report.message);
    feature.set("json", edit_text(edit));
  }
  return features;
}

std::string_view type_of(const Setting& setting) {
  if (std::holds_alternative<int*>(setting.field) || std::holds_alternative<std::int64_t*>(setting.field))
    return "integer";
  if (std::holds_alternative<double*>(setting.field)) return "number";
  if (std::holds_alternative<std::string*>(setting.field)) return setting.choices.empty() ? "text" : "choice";
  return setting.takes_files() ? "file" : "json";
}

std::string default_text(const Setting& setting) {
  const Json value = value_of(setting, std::nullopt);
  if (value.is_null()) return "";
  return value.is_string() ? value.get<std::string>() : json_text(value);
}

std::function<double(Vec2)> sampler_for(const CityDetail& detail, std::string_view field) {
  expect_one_of("field", field,
                flatten<std::string_view>({{"surface", "ground", "shore"}, {kBiomeNames.begin(), kBiomeNames.end()}}));
  const Terrain& terrain = detail.city.terrain;
  if (field == "ground") return [&](Vec2 at) { return detail.ground.terrain_height_at(at); };
  if (field == "shore") return [&](Vec2 at) { return terrain.shore.at(at); };
  if (field == "surface") {
    return [&](Vec2 at) {
      const bool afloat = terrain.shore.at(at) < 0 && street_at(detail.index, detail.junctions, at) == nullptr;
      return afloat ? terrain.water_level.at(at) : detail.ground.height_at(at);
    };
  }
  const auto biome = std::ranges::find(kBiomeNames, field) - kBiomeNames.begin();
  return [&detail, biome](Vec2 at) { return detail.biomes.at(at).weights.at(biome); };
}

}  // namespace

Features chunk_features(const LiveCity& live, const std::vector<glm::ivec2>& chunks) {
  Features features;
  for (const glm::ivec2 chunk : chunks) {
    Feature& feature =
        features.emplace_back(polygon_feature("chunk", id_at({chunk.x, chunk.y}), {ring_of(live.box_of(chunk))}));
    feature.set("column", chunk.x);
    feature.set("row", chunk.y);
  }
  return features;
}

Features features_in(const LiveCity& live, std::string_view layer, const Box& box) {
  expect_one_of("layer", layer,
                flatten<std::string_view>({{kPlanLayers.begin(), kPlanLayers.end()},
                                           {kGameplayLayers.begin(), kGameplayLayers.end()},
                                           {"chunk", "city", "warning", "edit"}}));
  if (layer == "chunk") return chunk_features(live, live.chunks_in(box));
  Features features;
  if (layer == "warning") {
    for (const std::string& warning : live.warnings())
      features.emplace_back(Feature{"warning", features.size()}).set("message", warning);
    return features;
  }
  if (layer == "edit") return edit_features(live);
  if (layer == "city") return {city_feature(live.snapshot()->city())};
  const bool is_local =
      (std::ranges::count(kPlanLayers, layer) > 0 && layer != "marker") || Gameplay::is_local(layer, live.is_real());
  const SharedSnapshot snapshot = is_local ? live.snapshot_of(box) : live.snapshot();
  const FeatureSink sink = [&](Feature feature) { features.push_back(std::move(feature)); };
  list_plan_features(snapshot->city(), layer, box, sink);
  snapshot->gameplay().list(layer, box, sink);
  return features;
}

Features route_features(const Snapshot& whole, std::string_view mode, Vec2 from, Vec2 to) {
  const std::vector<std::string_view> modes{"walk", "drive", "fastest"};
  expect_one_of("mode", mode, modes);
  const auto travel = static_cast<Gameplay::Travel>(std::ranges::find(modes, mode) - modes.begin());
  const std::optional<Feature> route = whole.gameplay().route(travel, from, to);
  return route ? Features{*route} : Features();
}

Features setting_features(Recipe defaults) {
  std::vector<Setting> settings = settings_of(defaults);
  Setting preset{"preset", &defaults.preset, "", {}, "The kind of city, which gives the other settings their defaults"};
  for (const Preset& known : city_presets()) preset.choices.push_back(known.name);
  settings.insert(settings.begin(), preset);
  Features features;
  for (const Setting& setting : settings) {
    Feature& feature = features.emplace_back(Feature{"setting", features.size()});

    feature.set("key", setting.key);
    feature.set("type", type_of(setting));
    feature.set("unit", setting.unit);
    feature.set("help", setting.help);
    feature.set("allowed", allowed_values(setting));
    feature.set("default", default_text(setting));
    if (std::holds_alternative<int*>(setting.field) || std::holds_alternative<double*>(setting.field)) {
      feature.set("low", setting.range.low);
      feature.set("high", setting.range.high);
    }
    for (const std::string_view choice : setting.choices) feature.set("choice", choice);
  }
  return features;
}

void sample_field(const LiveCity& live, std::string_view field, const Box& box, int columns, std::span<float> values) {
  const SharedSnapshot snapshot = live.snapshot_of(box.cut_to(live.bounds()));
  const std::function<double(Vec2)> sample = sampler_for(snapshot->detail(), field);
  const int rows = static_cast<int>(values.size() / columns);
  const Vec2 step = box.size() / Vec2(std::max(columns - 1, 1), std::max(rows - 1, 1));
  auto value = values.begin();
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column)
      *value++ = static_cast<float>(sample(live.bounds().nearest(box.low + step * Vec2(column, row))));
  }
}

}  // namespace cardo
