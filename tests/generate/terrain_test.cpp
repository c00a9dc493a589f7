#include <numeric>

#include "base/lists.hpp"
#include "generate/settings/presets.hpp"
#include "generate/terrain/erosion.hpp"
#include "generate/terrain/hills/hills.hpp"
#include "generate/terrain/island.hpp"
#include "generate/terrain/terrain_stage.hpp"
#include "model/records/plan_hash.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

Terrain terrain_with(const std::vector<std::string>& assignments, const Inputs& inputs = {}) {
  Context context;
  return make_terrain(recipe_with(assignments), inputs, context);
}

template <typename Value>
double mean_over(const Field& field, Value value) {
  double sum = 0;
  for (int row = 0; row < field.rows(); ++row) {
    for (int column = 0; column < field.columns(); ++column) sum += value(field.position(column, row));
  }
  return sum / (field.rows() * field.columns());
}

double mean_slope(const Terrain& terrain) {
  return mean_over(terrain.height, [&](Vec2 at) { return length(terrain.height.gradient(at, 5)); });
}

double summit_of(const Terrain& terrain) { return std::ranges::max(terrain.height.samples().values()); }

class EachMethod : public testing::TestWithParam<std::string> {};

TEST_P(EachMethod, ScrollsThroughOneLandscape) {
  std::vector<std::string> settings{"terrain.method=" + GetParam(), "terrain.water=none", "terrain.warp=0.5",
                                    "terrain.relief=40"};
  const Terrain here = terrain_with(settings);
  settings.insert(settings.end(), {"terrain.offset=[600,-250]", "size=[2000,1100]"});
  const Terrain there = terrain_with(settings);
  for (const Vec2 at : {Vec2(-900, 0), Vec2(0, 500), Vec2(395, -545)}) {
    EXPECT_NEAR(there.height.at(at), here.height.at(at + Vec2(600, -250)), 0.01);
  }
  EXPECT_EQ(summit_of(here) < 4, GetParam() == "flat");
  EXPECT_LT(summit_of(here), 70);
}

TEST_P(EachMethod, CarriesASoundCityInEveryTemplate) {
  for (const Preset& landscape : terrain_templates()) {
    SCOPED_TRACE(landscape.name);
    const City city =
        city_from(recipe_with({"terrain.template=" + std::string(landscape.name), "terrain.method=" + GetParam()}));
    expect_sound(city);
    EXPECT_GT(city.buildings.size(), 300U);
  }
}

INSTANTIATE_TEST_SUITE_P(Terrain, EachMethod, testing::Values("perlin", "diamond-square", "ridged", "worley", "flat"));

TEST(Terrain, IsTheSameOnAnyNumberOfThreads) {
  const Recipe recipe = recipe_with({"terrain.template=mountains", "terrain.worley_mix=0.3"});
  EXPECT_EQ(plan_hash(city_from(recipe, 1)), plan_hash(city_from(recipe, 2)));
}

TEST(Hills, DiamondSquareGetsRougherOnAnyShapeOfMap) {
  const auto slope = [](const std::string& roughness) {
    return mean_slope(terrain_with(
        {"terrain.method=diamond-square", "terrain.water=none", "size=[1237,410]", "terrain.roughness=" + roughness}));
  };
  EXPECT_GT(slope("0.7"), 3 * slope("0.3"));
}

TEST(Hills, RidgedHasSharperCrestsThanValleys) {
  Context context;
  Field hills(Box::around({0, 0}, 2000), 10);
  hills = make_hills(hills, {.method = "ridged", .octaves = 1}, Random(1), context);
  Interval bends{0, 0};
  for (int i = -199; i < 200; ++i) {
    const Vec2 at(10.0 * i, 130);
    const double bend = 2 * hills.at(at) - hills.at(at + Vec2(10, 0)) - hills.at(at - Vec2(10, 0));
    bends = {std::min(bends.low, bend), std::max(bends.high, bend)};
  }
  EXPECT_GT(bends.high, -4 * bends.low);
}

TEST(Shaping, ACurveWidensThePlains) {
  const auto plains = [](const std::string& curve) {
    const Terrain terrain = terrain_with({"terrain.water=none", "terrain.curve=" + curve});
    return mean_over(terrain.height, [&](Vec2 at) { return terrain.slope_at(at) < 0.03 ? 1 : 0; });
  };
  EXPECT_GT(plains("[[0,0],[0.45,0.03],[1,1]]"), 3 * plains("[]"));

  const Terrain ramp = terrain_with({"size=1000", "terrain.curve=[[0,0],[0.5,0.2],[1,1]]"},
                                    {land_of(1000, [](Vec2 at) { return 150 + at.x / 10; })});
  EXPECT_NEAR(ramp.height.at({0, 0}), 120, 0.01);
  EXPECT_NEAR(summit_of(ramp), 200, 0.01);
}

TEST(Shaping, PutsTheSummitAtTheMaximumHeight) {
  for (const int summit : {30, 400}) {
    EXPECT_NEAR(summit_of(terrain_with({"terrain.max_height=" + std::to_string(summit)})), summit, 0.01);
  }
  EXPECT_THAT([] { terrain_with({"terrain.max_height=2"}); }, refuses("terrain.max_height is under"));
}

TEST(Island, FollowsItsFalloffAndHasSeaAllRound) {
  EXPECT_NEAR(island_falloff(0.6, 3, 2.2), 0.216 / (0.216 + 0.681472), 1e-9);
  EXPECT_EQ(island_falloff(0, 3, 2.2), 0);
  EXPECT_EQ(island_falloff(1, 3, 2.2), 1);
  double smaller = 0;
  for (const std::string b : {"1", "3", "10"}) {
    const Terrain island = terrain_with({"terrain.water=island", "terrain.island_b=" + b, "size=[1600,1100]"});
    Polyline rim = metres(ring_of(island.bounds()));
    rim.push_back(rim.front());
    for (const Vec2 at : subdivide(rim, 20)) ASSERT_LT(island.shore.at(at), 0) << b;
    const double land = mean_over(island.shore, [&](Vec2 at) { return island.shore.at(at) > 0 ? 1 : 0; });
    EXPECT_GT(land, smaller + 0.05);
    smaller = land;
  }
}

TEST(Erosion, SlidingKeepsTheMaterialAndRelaxesACliff) {
  Context context;
  Field land(Box::around({0, 0}, 200), 5);
  land.fill([](Vec2 at) { return length(at) < 100 ? 30 : 0; });
  const auto volume = [&] { return mean_over(land, [&](Vec2 at) { return land.at(at); }); };
  const double before = volume();
  erode_by_sliding(land, Field(land.bounds(), 200, 1000), 1, 0.6, context);
  EXPECT_NEAR(volume(), before, 1e-4);
  for (int x = 0; x < 200; x += 5) EXPECT_LT(length(land.gradient({x, 0}, 5)), 0.7) << x;
  EXPECT_EQ(land.at({0, 0}), 30);
}

TEST(Erosion, RainCutsValleysIntoASmoothHill) {
  Context context;
  Field land(Box::around({0, 0}, 700), 5);
  land.fill([](Vec2 at) { return 300 - 0.3 * length(at); });
  erode_by_water(land, Field(land.bounds(), 700, 1000), 1, Random(1), context);
  std::vector<double> cuts;
  for (const Vec2 at : circle({0, 0}, 500, 200)) cuts.push_back(150 - land.at(at));
  EXPECT_GT(std::ranges::min(cuts), -1);
  EXPECT_GT(std::ranges::max(cuts), std::ranges::min(cuts) + 5);
}

void expect_to_flow(const Stream& stream, const Terrain& terrain) {
  EXPECT_TRUE(std::ranges::is_sorted(stream.levels, std::greater()));
  EXPECT_TRUE(std::ranges::is_sorted(stream.widths));
  for (int i = 1; i < count_of(stream.line); ++i) {
    const Vec2 at = stream.line[i];
    ASSERT_LT(terrain.shore.at(at), 0) << at.x << ", " << at.y;
    EXPECT_LT(terrain.water_level.at(at), terrain.water_level.at(stream.line[i - 1]) + 0.3) << at.x << ", " << at.y;
    EXPECT_LT(terrain.height.at(at), terrain.water_level.at(at) + 0.05) << at.x << ", " << at.y;
  }
}

TEST(Streams, RunDownhillAndWidenUntilTheyReachOtherWaterOrTheEdge) {
  int count = 0;
  double widening = 0;
  for (const std::string landscape : {"mountains", "tundra", "island", "coast"}) {
    SCOPED_TRACE(landscape);
    const Terrain terrain = terrain_with({"terrain.template=" + landscape, "terrain.streams=0.8", "seed=4"});
    const Terrain before = terrain_with({"terrain.template=" + landscape, "terrain.streams=0", "seed=4"});
    for (const Stream& stream : terrain.streams) {
      expect_to_flow(stream, terrain);
      const Vec2 mouth = stream.line.back();
      const auto joined = [&](const Stream& other) {
        return &other < &stream && distance_to_line(other.line, mouth) < 1;
      };
      const bool in_lake = std::abs(terrain.water_level.at(mouth) - stream.levels.back()) < 0.3 &&
                           before.height.at(mouth) < stream.levels.back() + 0.3;
      EXPECT_TRUE(before.shore.at(mouth) < 1 || in_lake || terrain.bounds().depth_of(mouth) < 1 ||
                  std::ranges::any_of(terrain.streams, joined))
          << mouth.x << ", " << mouth.y;
      widening += stream.widths.back() - stream.widths.front();
      ++count;
    }
  }
  EXPECT_GT(count, 12);
  EXPECT_GT(widening / count, 2);
}

TEST(Streams, FindTheValleyOfAFileAndFillItsHollow) {
  const auto height = [](Vec2 at) {
    return 100 + 0.04 * at.x + 0.15 * std::abs(at.y - 100) - 25 * smoothstep(130, 0, distance(at, Vec2(-200, 100)));
  };
  EXPECT_TRUE(terrain_with({"size=1500"}, {land_of(1500, height)}).water.empty());
  const Terrain terrain = terrain_with({"size=1500", "terrain.streams=0.5"}, {land_of(1500, height)});
  ASSERT_FALSE(terrain.streams.empty());
  EXPECT_LT(terrain.shore.at({300, 100}), 15);
  EXPECT_LT(terrain.shore.at({-200, 100}), -40);
  EXPECT_NEAR(terrain.water_level.at({-230, 100}), terrain.water_level.at({-170, 110}), 1e-3) << "a lake is level";
}

Picture painted(std::array<int, 4> water, std::array<int, 4> land) {
  Picture picture{Grid<std::uint16_t>(400, 100), 4};
  for (int row = 0; row < 100; ++row) {
    for (int i = 0; i < 400; ++i) {
      const bool wet = (row >= 23 && row < 27) || distance(Vec2(i / 4, row), Vec2(75, 75)) < 10;
      picture.samples(i, row) = 257 * (wet ? water : land).at(i % 4);
    }
  }
  return picture;
}

TEST(WaterMap, ReplacesTheGeneratedWaterHoweverItWasPainted) {
  for (const Picture& picture :
       {painted({0, 0, 0, 255}, {255, 255, 255, 255}), painted({0, 162, 232, 255}, {0, 0, 0, 255}),
        painted({0, 0, 255, 255}, {34, 177, 76, 255}), painted({0, 0, 0, 255}, {0, 0, 0, 0})}) {
    const City city =
        city_from(recipe_with({"size=1000", "terrain.water_map=water"}), 0, {.pictures = {{"water", picture}}});
    EXPECT_NEAR(city.terrain->shore.at({-300, 250}), -20, 2);
    EXPECT_NEAR(area_of(flatten(city.terrain->water)), 40 * 1000 + kPi * 100 * 100, 2500);
    expect_sound(city);
  }
}

TEST(WaterMap, SitsOnTheLandOfAFile) {
  const Inputs inputs{land_of(1000, [](Vec2 at) { return 500 + 0.03 * at.x; }),
                      {{"water", painted({0, 0, 0, 255}, {255, 255, 255, 255})}}};
  const City city = city_from(recipe_with({"size=1000", "terrain.water_map=water"}), 0, inputs);
  const Field& level = city.terrain->water_level;
  EXPECT_NEAR(level.at({400, 250}) - level.at({-400, 250}), 24, 1);
  EXPECT_NEAR(level.at({200, -250}), level.at({300, -250}), 1e-3);
  EXPECT_LT(city.terrain->height.at({300, -250}), level.at({300, -250}));
  expect_sound(city);
}

}  // namespace
}  // namespace cardo
