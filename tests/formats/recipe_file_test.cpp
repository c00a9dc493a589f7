#include "formats/recipe/recipe_file.hpp"

#include "formats/recipe/presets.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

Recipe recipe_from(const std::string& text, std::vector<std::string> assignments = {}) {
  const Scratch scratch;
  return load_recipe({scratch.write("r.json", text), std::move(assignments)}).recipe;
}

TEST(RecipeFile, LetsLaterSourcesWin) {
  const Recipe recipe = recipe_from(R"({"seed": 5, "size": [900, 700], "terrain": {"relief": 30}, "lots.size": 2})",
                                    {"seed=6", "terrain.water=coast", R"(streets={"exits": 3})"});
  EXPECT_EQ(recipe.seed, 6);
  EXPECT_EQ(recipe.size, (Extent{900, 700}));
  EXPECT_EQ(recipe.terrain.relief, 30);
  EXPECT_EQ(recipe.terrain.water, "coast");
  EXPECT_EQ(recipe.lots.size, 2);
  EXPECT_EQ(recipe.streets.exits, 3);
}

TEST(RecipeFile, ReadsJsonHoweverItWasSaved) {
  const std::string plain = "{\r\n\"seed\": 77\r\n}";
  std::string little = "\xff\xfe";
  std::string big;
  for (const char letter : plain) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  for (const std::string& text :
       std::vector<std::string>{plain, "\xef\xbb\xbf" + plain, little, big, "// mine\r{\"Seed\": \"77\", /* x */}",
                                "{\"description\": \"caf\xe9 // ,}\", \"seed\": 77.0, \"terrain\": {}}"}) {
    EXPECT_EQ(recipe_from(text).seed, 77) << text;
  }
}

TEST(RecipeFile, NamesWhatIsWrong) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"({"terain": {"relief": 3}})", R"(r.json: unknown key "terain.relief"; did you mean "terrain.relief"?)"},
      {R"({"size": 5})", "size cannot be 5: it takes 100 to 30000 m"},
      {R"({"seed": 1.5})", "whole number"},
      {R"({"streets": {"method": "maze"}})", "it takes auto, growth"},
      {R"({"terrain": {"height_range": [9, 3]}})", "[low, high]"},
      {R"({"terrain": 4})", "terrain is a group"},
      {R"({"preset": "atlantis"})", "the presets are: "},
      {R"({"format": 2})", "reads format 1"},
      {R"({"seed": 1, "seed": 2})", "given twice"},
      {"{\n  \"seed\": 1\n  x}", "line 3, column 3"},
      {"[1]", "a recipe is a JSON object"},
      {" ", "empty"},
      {std::string(5000, '['), "nested too deeply"}};
  for (const auto& bad : cases) EXPECT_THAT([&] { recipe_from(bad.first); }, refuses(bad.second));
  EXPECT_THAT([] { recipe_from("{}", {"seed"}); }, refuses("KEY=VALUE"));
  EXPECT_THAT([] { load_recipe({"no-such.json", {}}); }, refuses("cannot read the recipe no-such.json"));
}

TEST(RecipeFile, KeepsPathsRelativeToItself) {
  const Scratch scratch;
  const Recipe recipe = load_recipe({scratch.write("a/r.json", R"({"terrain": {"file": "maps\\h.png"}})"), {}}).recipe;
  EXPECT_EQ(recipe.terrain.file, Paths{scratch.folder() / "a/maps/h.png"});
  EXPECT_THAT(recipe_text(recipe, "", scratch.folder() / "b"), testing::HasSubstr("\"../a/maps/h.png\""));
}

TEST(RecipeFile, SurvivesSaving) {
  const Scratch scratch;
  const Recipe recipe =
      recipe_from("{}", {"seed=-9007199254740993", "size=[640.25,500]", "streets.curviness=0.123456789"});
  const std::string text = recipe_text(recipe, "abc", scratch.folder());
  const LoadedRecipe loaded = load_recipe({scratch.write("r.json", text), {}});
  EXPECT_EQ(loaded.recipe.seed, -9007199254740993);
  EXPECT_EQ(loaded.recipe.size, recipe.size);
  EXPECT_EQ(loaded.recipe.streets.style.curviness, 0.123456789);
  EXPECT_EQ(loaded.expected_hash, "abc");
  EXPECT_FALSE(load_recipe({scratch.folder() / "r.json", {"seed=2"}}).expected_hash);
}

TEST(Presets, AllLoad) {
  ASSERT_FALSE(city_presets().empty());
  for (const Preset& preset : city_presets()) {
    EXPECT_EQ(recipe_with({"preset=" + std::string(preset.name)}).preset, preset.name);
    EXPECT_FALSE(description_of(preset).empty());
  }
}

TEST(Templates, LieBetweenThePresetAndTheUsersValues) {
  const Recipe recipe = recipe_with({"terrain.relief=99", "preset=island", "terrain.template=canyon"});
  EXPECT_EQ(recipe.terrain.relief, 99);
  EXPECT_EQ(recipe.biomes.rock, "red");
  EXPECT_EQ(recipe.terrain.water, "river") << "nothing is left of the preset's own template";
  EXPECT_EQ(recipe.districts.placement, "european");

  const Scratch scratch;
  const std::string text = recipe_text(recipe, "", {});
  EXPECT_THAT(text, testing::Not(testing::HasSubstr("red")));
  EXPECT_EQ(load_recipe({scratch.write("r.json", text), {}}).recipe.terrain.curve, recipe.terrain.curve);
}

TEST(Templates, LeaveTheShapeOfAFileAlone) {
  const Recipe recipe = recipe_with({"terrain.template=canyon", "terrain.file=land.png"});
  EXPECT_EQ(recipe.biomes.rock, "red");
  EXPECT_TRUE(recipe.terrain.curve.empty());
  EXPECT_EQ(recipe.terrain.hydraulic_erosion, 0);
}

TEST(RecipeFile, KeepsListsOfRecords) {
  const Scratch scratch;
  const Recipe recipe = recipe_from(R"({"streets": {"edges": [[0, 1, 12], {"From": 1, "to": 2, "name": "A & B"}],
      "areas": [{"at": [5, 6], "block_size": 1, "growth": {"patterns": [{"type": "radial"}]}}]}})");
  const Recipe again = load_recipe({scratch.write("r.json", recipe_text(recipe, "", {})), {}}).recipe;
  EXPECT_EQ(again.streets.edges.at(0).width, 12);
  EXPECT_EQ(again.streets.edges.at(1).name, "A & B");
  EXPECT_EQ(again.streets.areas.at(0).style.growth.patterns.at(0).type, "radial");
  EXPECT_THAT(again.streets.areas.at(0).given, testing::Contains("block_size")) << "though it is the default";
  EXPECT_THAT([] { recipe_with({R"(streets.areas=[{},{"metod":"turtle"}])"}); },
              refuses(R"(did you mean "streets.areas[1].method"?)"));
  EXPECT_THAT([] { recipe_with({"streets.edges=[[0,1,99]]"}); }, refuses("streets.edges[0].width cannot be 99"));
}

TEST(RecipeFile, ReadsCurvesAndAutomaticValues) {
  EXPECT_EQ(recipe_with({"sites.centre=[30,-5]"}).sites.centre, (Coordinates{30, -5}));
  EXPECT_FALSE(recipe_with({"terrain.template=tundra", "terrain.streams=Auto"}).terrain.streams);
  for (const std::string curve : {"[[0,0]]", "[[0,0],[0,1]]", "[[0,1],[1,0]]", "[[0,0],[1,2]]", "[0,1]", "3"}) {
    EXPECT_THAT([&] { recipe_with({"terrain.curve=" + curve}); }, refuses("two or more rising points"));
  }
}

}  // namespace
}  // namespace cardo
