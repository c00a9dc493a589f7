#include "pipeline/settings.hpp"

#include <map>

#include "io/files.hpp"
#include "io/heightmap_file.hpp"
#include "io/recipe_file.hpp"
#include "io/settings_text.hpp"
#include "pipeline/plan_hash.hpp"
#include "render/render.hpp"
#include "scene/build_scene.hpp"
#include "support.hpp"

namespace cardo {
namespace {

/// The plan's hash, or a small picture if the key should not change the plan.
std::string result_of(std::string_view key, const std::vector<std::string>& changes) {
  RecipeSources sources{{}, {"size=1200", "render.width=32", "render.height=32"}};
  sources.assignments.insert(sources.assignments.end(), changes.begin(), changes.end());
  const Recipe recipe = load_recipe(sources).recipe;
  const City city = city_from(recipe, 0, read_inputs(recipe));
  if (!key.starts_with("render.") && !key.starts_with("vegetation.")) return plan_hash(city);
  Context context;
  const Image picture = render(city, build_scene(city, context), View::Aerial, context);
  std::string greens;
  for (const Pixel pixel : picture.values()) greens += static_cast<char>(pixel.green);
  return greens;
}

TEST(Settings, EachHasAnEffect) {
  const Scratch scratch;
  const std::string file = "terrain.file=" + scratch.write("land.raw", "0@P`").string();
  const std::map<std::string_view, std::string> values{{"seed", "2"},
                                                       {"size", "1100"},
                                                       {"terrain.file", file.substr(13)},
                                                       {"terrain.height_range", "[0,20]"},
                                                       {"terrain.sea_level", "1"},
                                                       {"terrain.water", "coast"},
                                                       {"terrain.river_width", "40"},
                                                       {"terrain.relief", "20"},
                                                       {"terrain.scale", "500"},
                                                       {"terrain.octaves", "2"},
                                                       {"terrain.persistence", "0.6"},
                                                       {"terrain.lacunarity", "2.5"},
                                                       {"districts.coverage", "0.3"},
                                                       {"districts.centre", "0.2"},
                                                       {"districts.ring", "0.6"},
                                                       {"districts.industry", "0"},
                                                       {"districts.parks", "0"},
                                                       {"streets.exits", "1"},
                                                       {"streets.ring_spacing", "500"},
                                                       {"streets.block_size", "1.5"},
                                                       {"streets.curviness", "0"},
                                                       {"streets.dead_ends", "0"},
                                                       {"lots.size", "2"},
                                                       {"lots.irregularity", "0"},
                                                       {"buildings.density", "0.5"},
                                                       {"buildings.max_floors", "4"},
                                                       {"vegetation.density", "0"},
                                                       {"render.width", "48"},
                                                       {"render.height", "48"},
                                                       {"render.samples", "1"},
                                                       {"render.sun_azimuth", "90"},
                                                       {"render.sun_elevation", "80"}};
  Recipe recipe;
  for (const Setting& setting : settings_of(recipe)) {
    if (setting.choices.size() == 1) continue;
    ASSERT_TRUE(values.contains(setting.key)) << "give " << setting.key << " a value to try";
    std::vector<std::string> changes;
    if (setting.key == "terrain.height_range") changes.push_back(file);
    const std::string usual = result_of(setting.key, changes);
    changes.push_back(std::string(setting.key) + "=" + values.at(setting.key));
    EXPECT_NE(result_of(setting.key, changes), usual) << setting.key;
  }
}

TEST(Settings, AreAllInTheManual) {
  const std::string page = read_file(CARDO_SOURCE_DIR "/docs/recipes.md", "the manual");
  EXPECT_TRUE(page.find(settings_table()) != std::string::npos) << "docs/recipes.md should hold this table:\n"
                                                                << settings_table();
}

}  // namespace
}  // namespace cardo
