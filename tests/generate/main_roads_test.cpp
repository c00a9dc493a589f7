#include <filesystem>
#include <set>

#include "edit/editor.hpp"
#include "formats/layout/svg_file.hpp"
#include "generate/settings/presets.hpp"
#include "model/derived/strokes.hpp"
#include "support/street_support.hpp"

namespace cardo {
namespace {

constexpr const char* kNoLocals = "streets.method=none";

const Node* node_near(const City& city, Vec2 place, double within = 0.01) {
  const auto found = std::ranges::find_if(city.network.nodes,
                                          [&](const Node& node) { return distance(metres(node.at), place) < within; });
  return found == city.network.nodes.end() ? nullptr : &*found;
}

std::size_t arms_at(const City& city, Vec2 place, double within = 0.01) {
  const Node* node = node_near(city, place, within);
  return node == nullptr ? 0 : node->arms.size();
}

TEST(MainRoads, EveryLayoutPresetAndExampleIsSound) {
  std::vector<Recipe> recipes;
  for (const std::string layout : {"boulevards", "rings", "grid", "noise-grid"})
    recipes.push_back(recipe_with({"streets.main_roads=" + layout}));
  for (const Preset& preset : city_presets()) recipes.push_back(recipe_with({"preset=" + std::string(preset.name)}));
  for (const auto& file : std::filesystem::directory_iterator(CARDO_SOURCE_DIR "/examples")) {
    if (file.path().extension() == ".json") recipes.push_back(load_recipe({file.path(), {}}).recipe);
  }
  for (const Recipe& recipe : recipes) {
    SCOPED_TRACE(recipe.preset + " " + recipe.streets.main_roads);
    Context context;
    const City city = build_city(recipe, {}, context);
    expect_sound(city);
    EXPECT_GT(city.buildings.size(), recipe.edits.empty() ? 900U : 700U);
    EXPECT_THAT(context.warnings(), testing::IsEmpty());
  }
}

TEST(MainRoads, BoulevardsRadiateFromRoundSquares) {
  const City city = flat_town({"size=2000", "streets.main_roads=boulevards"});
  int squares = 0;
  for (const Stroke& stroke : strokes_of(city.network)) {
    if (!city.network.streets[stroke[0].street].roundabout) continue;
    squares += stroke.size() >= 5 ? 1 : 0;
    for (const Arm arm : stroke)
      EXPECT_GT(orientation(city.network.streets[arm.street].points[0], city.network.streets[arm.street].points[1],
                            city.network.streets[arm.street].points[2]),
                0);
  }
  EXPECT_GE(squares, 5);
  for (const Building& building : city.buildings)
    ASSERT_GT(length(metres(building.footprint[0][0])), 30) << "the island is a park";
}

TEST(GivenRoads, AreSplitWhereTheyCrossAndKeepTheirWidthsNamesAndDeadEnds) {
  const City city =
      flat_town({kNoLocals, "streets.nodes=[[-900,0],[300,0],[0,-200],[0,200],[150,2],[150,120]]",
                 R"(streets.edges=[[0,1,22],{"from":2,"to":3,"width":9,"class":"local","name":"<Tom & Co>"},[4,5]])"});
  expect_sound(city);
  EXPECT_EQ(arms_at(city, {0, 0}), 4U);
  EXPECT_EQ(arms_at(city, {150, 0}), 3U) << "an end beside a road joins it";
  for (const Vec2 end : {Vec2(300, 0), Vec2(0, 200), Vec2(0, -200), Vec2(150, 120), Vec2(-700, 0)})
    EXPECT_EQ(arms_at(city, end), 1U) << end.x;
  for (const Street& street : city.network.streets) {
    const bool north_south = street.points.front().x == 0 && street.points.back().x == 0;
    EXPECT_EQ(street.name == "<Tom & Co>", north_south);
    EXPECT_EQ(street.section.width == 9 && street.kind == StreetClass::Local, north_south);
  }
  EXPECT_GT(city.buildings.size(), 50U);
  EXPECT_THAT(svg_text(city), testing::HasSubstr(">&#60;Tom &#38; Co&#62;</text>"));
}

TEST(GivenRoads, AreJoinedUpOrNamedInAWarning) {
  Context context;
  const Recipe recipe = recipe_with({kNoLocals, "terrain.water=none", "streets.edges=[[0,1],[2,3],[4,5]]",
                                     "streets.nodes=[[-400,0],[-200,0],[200,100],[200,400],[3000,0],[3000,500]]"});
  const City city = generate(recipe, {}, context);
  expect_sound(city);
  EXPECT_EQ(arms_at(city, {-400, 0}) + arms_at(city, {200, 400}), 2U);
  EXPECT_THAT(context.warnings(),
              testing::ElementsAre(testing::HasSubstr("your road through (3000, 250) is left out")));
  EXPECT_THAT([] { flat_town({"streets.nodes=[[0,0]]", "streets.edges=[[0,1]]"}); },
              refuses("streets.edges[0] names node 1"));
}

TEST(GivenRoads, CanBeDrawnDarkOnLightOrLightOnDark) {
  const auto is_road = [](Vec2 at) {
    return std::abs(at.y - 100) < 12 || (std::abs(at.x) < 6 && at.y < 100 && at.y > -500) ||
           std::abs(length(at) - 350) < 6;
  };
  for (const bool dark : {true, false}) {
    const City city =
        flat_town({kNoLocals, "streets.map=map"},
                  {.pictures = {{"map", picture_of(1400, [&](Vec2 at) { return is_road(at) == dark ? 0 : 1; })}}});
    expect_sound(city);
    EXPECT_EQ(loops_in(city), 3);
    EXPECT_EQ(arms_at(city, {0, 100}, 9), 3U);
    EXPECT_EQ(arms_at(city, {0, -350}, 9), 4U);
    EXPECT_EQ(arms_at(city, {0, -500}, 12), 1U);
    EXPECT_EQ(std::ranges::count(city.network.nodes, true, &Node::exit), 2);
    for (const Street& street : city.network.streets) {
      const Polyline line = metres(street.points);
      EXPECT_NEAR(street.section.width, std::abs(pose_at(line, length_of(line) / 2).at.y - 100) < 9 ? 24 : 12, 3);
    }
  }
}

TEST(Score, RetriesOnlyABadNetworkAndKeepsTheBest) {
  const NetworkScore once = flat_town({"streets.attempts=5"}).network.score;
  const NetworkScore best = flat_town({"streets.attempts=5", "streets.good_score=1"}).network.score;
  EXPECT_EQ(once.attempts, 1);
  EXPECT_EQ(best.attempts, 5);
  EXPECT_GE(best.total(), once.total());
  const NetworkScore comb =
      flat_town({kNoLocals, "streets.nodes=[[0,0],[300,0],[300,60],[0,60]]", "streets.edges=[[0,1],[1,2],[2,3]]"})
          .network.score;
  EXPECT_EQ(comb.connectivity, 0);
  EXPECT_LT(comb.directness, once.directness);
  EXPECT_LT(comb.reach, 0.5 * once.reach);
  EXPECT_LT(city_from(recipe_with({"preset=hill-town"})).network.score.grade, 0.8 * once.grade);
}

TEST(Names, RunTheLengthOfAStreetAndAreNotRepeated) {
  const Network& network = small_city().network;
  std::set<std::string> names;
  for (const Stroke& stroke : strokes_of(network))
    EXPECT_TRUE(names.insert(network.streets[stroke[0].street].name).second);
  EXPECT_FALSE(names.contains(""));
  EXPECT_LT(2 * names.size(), network.streets.size());
}

TEST(Sections, AddUpTheirParts) {
  const City city = flat_town({R"(streets.arterial={"lanes":6,"lane_width":3,"median":5,"parking":2,"pavement":4})"});
  EXPECT_TRUE(std::ranges::any_of(city.network.streets, [](const Street& street) {
    return street.section.width == 35 && street.section.carriageway == 27;
  }));
  expect_sound(city);
}

TEST(Blocks, HaveNoSharpCorner) {
  for (const Block& block : city_from(recipe_with({"preset=boulevards"})).blocks) {
    const Polyline ring = metres(block.shape.rings[0]);
    for (int i = 0; i < count_of(ring); ++i) {
      const double opening = angle_between(cyclic(ring, i + 1) - ring[i], cyclic(ring, i - 1) - ring[i]);
      ASSERT_TRUE(opening < 0 || opening >= radians(45)) << ring[i].x << ", " << ring[i].y;
    }
  }
}

}  // namespace
}  // namespace cardo
