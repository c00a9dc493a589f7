#include "formats/export/tile_index.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <xxhash.h>
#include <nlohmann/json.hpp>

#include "formats/json_text.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "model/records/plan_hash.hpp"
#include "model/records/records.hpp"
#include "model/records/released_hash.hpp"

namespace cardo {
namespace {

/// Without the settings that the first release lacked, where they have their defaults, so that its folders keep their
/// keys.
std::string keyed_recipe_text(const Recipe& recipe) {
  std::string text = whole_recipe_text(recipe);
  for (const char* setting :
       {R"("geoid": "auto")", R"("height_unit": "auto")", R"("raw_samples": "auto")", R"("kit_units": "auto")",
        R"("kit_up": "auto")", R"("materials": "packed")", R"("tile_textures": "own")", R"("far_tiles": "yes")",
        R"("tints": "vertex")", R"("tangents": "no")", R"("lightmap_uvs": "no")", R"("lights": "no")",
        R"("camera": "auto")", R"("target": "auto")", R"("fov": "auto")", R"("moment": 20)", R"("drive_on": "auto")"}) {
    const std::string member = fmt::format(",\n    {}", setting);
    if (const std::size_t start = text.find(member); start != std::string::npos) text.erase(start, member.size());
  }
  const std::string usual = whole_recipe_text({});
  for (const auto& [first, next] : {std::pair("transport", "scene"), std::pair("scene", "export")}) {
    const auto start_of = [&](const char* group) { return usual.find(fmt::format(R"(  "{}": {{)", group)); };
    const std::string groups = usual.substr(start_of(first), start_of(next) - start_of(first));
    if (const std::size_t start = text.find(groups); start != std::string::npos) text.erase(start, groups.size());
  }
  return text;
}

}  // namespace

TileKeys tile_keys_of(const World& world) {
  Recipe recipe = world.recipe();
  if (world.bounded_city() == nullptr) recipe.size = {};
  recipe.render = {};
  recipe.scene.traffic = recipe.scene.people = SceneSettings().traffic;
  recipe.exports.origin = {};
  recipe.exports.geoid.reset();
  recipe.exports.far_tiles = ExportSettings().far_tiles;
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

}  // namespace cardo
