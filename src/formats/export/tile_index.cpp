#include "formats/export/tile_index.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <xxhash.h>
#include <nlohmann/json.hpp>

#include "formats/json_text.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "generate/places/projection.hpp"
#include "geometry/globe.hpp"
#include "model/records/plan_hash.hpp"
#include "model/records/records.hpp"
#include "model/records/released_hash.hpp"

namespace cardo {
namespace {

class TilesetWriter {
 public:
  explicit TilesetWriter(const World& world) : world_(&world), heights_(world.heights()) {}

  /// The metres of what is missing while a node's children are not shown. Viewers fetch them by this.
  double error_of(const TileRange& range) const { return round_to_mm(length(box_of(range).size()) / 12); }

  std::string members_of(const TileRange& range) const {
    const Box box = box_of(range);
    // What belongs to a tile may reach this far out of it: a hall, a quay, or the lamps of a long street.
    const Vec2 half = box.size() / 2.0 + (range.first == range.last ? 0.0 : 1.0) + kOverhang;
    std::string text =
        fmt::format(R"("boundingVolume":{{"box":[{},{},{},{},0,0,0,{},0,0,0,{}]}})", box.centre().x, box.centre().y,
                    (heights_.low + heights_.high) / 2, half.x, half.y, (heights_.high - heights_.low) / 2);
    if (range.first == range.last)
      return text +
             fmt::format(R"(,"geometricError":0,"content":{{"uri":"{}"}})", tile_file_name(range.first, kTileModel));
    text += fmt::format(R"(,"geometricError":{},"children":[)", error_of(range));
    const glm::ivec2 middle = range.first + (range.last - range.first) / 2;
    for (const auto& [south, north] : {std::pair(range.first.y, middle.y), std::pair(middle.y + 1, range.last.y)}) {
      for (const auto& [west, east] : {std::pair(range.first.x, middle.x), std::pair(middle.x + 1, range.last.x)}) {
        if (west <= east && south <= north)
          text += fmt::format("{}\n{{{}}}", text.back() == '[' ? "" : ",", members_of({{west, south}, {east, north}}));
      }
    }
    return text + ']';
  }

 private:
  static constexpr double kOverhang = 500;

  Box box_of(const TileRange& range) const {
    return {world_->box_of(range.first).low, world_->box_of(range.last).high};
  }

  const World* world_;
  Interval heights_;
};

double geoid_of(const World& world, Context& context) {
  if (const std::optional<double> given = world.recipe().exports.geoid) return *given;
  if (const std::optional<double> height = geoid_height_at(world.on_globe())) return round_to_mm(*height);
  context.warn(
      "tileset.json puts the sea on the ellipsoid, which may be 100 m out, since PROJ or its EGM96 grid (the package "
      "proj-data) is missing; set export.geoid to the sea's height above the ellipsoid");
  return 0;
}

/// Without the settings that the first release lacked, where they are auto, so that its folders keep their keys.
std::string keyed_recipe_text(const Recipe& recipe) {
  std::string text = whole_recipe_text(recipe);
  for (const char* name : {"geoid", "height_unit", "raw_samples", "kit_units", "kit_up"}) {
    const std::string member = fmt::format(",\n    \"{}\": \"auto\"", name);
    if (const std::size_t start = text.find(member); start != std::string::npos) text.erase(start, member.size());
  }
  return text;
}

}  // namespace

TileKeys tile_keys_of(const World& world) {
  Recipe recipe = world.recipe();
  if (world.bounded_city() == nullptr) recipe.size = {};
  recipe.render = {};
  recipe.exports.origin = {};
  recipe.exports.geoid.reset();
  for (Edit& edit : recipe.edits) edit.target.reset();
  std::string sources = keyed_recipe_text(recipe);
  Files inputs;
  write_inputs(world.inputs(), inputs);
  for (const auto& [name, bytes] : inputs) sources += std::to_string(XXH3_64bits(bytes.data(), bytes.size()));
  const auto key_by = [&](std::string (*hash)(const City&)) {
    const City* city = world.bounded_city();
    const std::string text = fmt::format("{} {} {} {}", CARDO_VERSION, world.tile_size(),
                                         city != nullptr ? hash(*city) : "endless", sources);
    return fmt::format("{:016x}", XXH3_64bits(text.data(), text.size()));
  };
  return {key_by(plan_hash), key_by(released_hash)};
}

std::string manifest_text(const World& world, const TileRange& range, std::span<const std::string_view> formats,
                          std::string_view key) {
  Json head{{"format", 1},
            {"generator", "Cardo " CARDO_VERSION},
            {"key", key},
            {"endless", world.bounded_city() == nullptr},
            {"tile_size", world.tile_size()},
            {"range", {range.first.x, range.first.y, range.last.x, range.last.y}},
            {"formats", std::vector(formats.begin(), formats.end())},
            {"recipe", Json::parse(recipe_text(world.recipe(), "", std::nullopt))}};

  // A size would make it the recipe of a bounded city.
  if (world.bounded_city() == nullptr) head["recipe"].erase("size");
  std::string text = json_text(head);
  text.back() = ',';
  text += "\n\"tiles\":[";
  for (glm::ivec2 tile = range.first; tile.y <= range.last.y; ++tile.y) {
    for (tile.x = range.first.x; tile.x <= range.last.x; ++tile.x) {
      const Box box = world.box_of(tile);
      std::vector<std::string> files;
      for (const std::string_view format : formats) files.push_back(tile_file_name(tile, format));
      text += fmt::format(
          "{}\n"
          R"({{"x":{},"y":{},"bounds":[{},{},{},{}],"files":["{}"]}})",
          tile == range.first ? "" : ",", tile.x, tile.y, round_to_mm(box.low.x), round_to_mm(box.low.y),
          round_to_mm(box.high.x), round_to_mm(box.high.y), fmt::join(files, R"(",")"));
    }
  }
  return text + "\n]}\n";
}

std::string tileset_text(const World& world, const TileRange& range, Context& context) {
  const TilesetWriter writer(world);
  const std::array<double, 16> frame = Globe(world.on_globe()).frame(geoid_of(world, context));
  return fmt::format(
      R"({{"asset":{{"version":"1.1"}},"geometricError":{},"root":{{"transform":[{}],"refine":"ADD",{}}}}})"
      "\n",
      4 * writer.error_of(range), fmt::join(frame, ","), writer.members_of(range));
}

}  // namespace cardo
