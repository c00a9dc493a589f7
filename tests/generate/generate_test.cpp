#include <set>

#include "formats/input_files.hpp"
#include "model/records/plan_hash.hpp"
#include "support/soaked.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

class DefaultCity : public testing::TestWithParam<int> {};

TEST_P(DefaultCity, IsSoundAndComplete) {
  const City city = city_from({.seed = GetParam()});
  expect_sound(city);
  EXPECT_GE(city.buildings.size(), 3000U);
  EXPECT_GE(std::ranges::count(city.network.streets, true, &Street::bridge), 2);
  EXPECT_GE(std::ranges::count(city.network.nodes, true, &Node::exit), 3);
  EXPECT_GE(std::ranges::count(city.blocks, Use::Park, &Block::use), 3);

  std::set<int> styles;
  double industry_shore = 0;
  const auto works = static_cast<double>(std::ranges::count(city.buildings, Use::Industrial, &Building::use));
  for (const Building& building : city.buildings) {
    styles.insert(building.style);
    if (building.use == Use::Industrial)
      industry_shore += city.terrain->waterfront.at(metres(building.footprint[0][0])) / works;
  }
  EXPECT_GE(styles.size(), 15U);
  EXPECT_LT(industry_shore, 200);
}

INSTANTIATE_TEST_SUITE_P(Seeds, DefaultCity, testing::Values(1, 2, 3, 4, 5, 6, 7, 427));

// A deliberate change to a stage changes this value. Anything else that does, such as a compiler, is a fault.
TEST(Generate, GivesThePinnedCityOnAnyNumberOfThreads) {
  for (const int threads : {1, 2}) EXPECT_EQ(plan_hash(city_from({}, threads)), "7bc6a48798261b61");
}

TEST(Generate, GivesOtherStreetsForAnotherSeed) {
  std::set<Id> ids;
  for (const Street& street : small_city().network.streets) ids.insert(street.id);
  for (const Street& street : city_from({.seed = 4, .size = {1000, 1000}}).network.streets)
    EXPECT_FALSE(ids.contains(street.id));
}

TEST(Generate, IsSoundOnOddMaps) {
  for (const Recipe& recipe :
       std::vector<Recipe>{{.size = {100, 100}},
                           {.size = {1501.5, 333}},
                           {.size = {900, 900}, .terrain = {.water = "coast"}},
                           {.size = {900, 900}, .terrain = {.relief = 0, .water = "none"}},
                           {.size = {900, 900}, .terrain = {.relief = 250, .scale = 300, .sea_level = 12}},
                           {.size = {900, 900}, .districts = {.coverage = 1}, .streets = {.exits = 0}}}) {
    const City city = city_from(recipe);
    expect_sound(city);
    EXPECT_FALSE(city.lots.empty());
  }
}

TEST(Generate, KeepsBlocksOffTheCornerOfAWideRoad) { expect_sound(soaked_city("wide-road")); }

TEST(Generate, RefusesFloorsThatAddUpToOverAKilometre) {
  EXPECT_THAT([] { soaked_city("too-tall"); }, refuses("buildings.min_floors times buildings.floor_height"));
}

TEST(Generate, RefusesAMapThatIsAllWater) {
  EXPECT_THAT([] { city_from({.size = {300, 300}, .terrain = {.sea_level = 900}}); }, refuses("all water"));
}

TEST(Generate, PutsAHeightmapsTopRowNorth) {
  const City city = city_from({.size = {800, 800}}, 0, {land_of(800, [](Vec2 at) { return 10 + at.y / 20; })});
  EXPECT_NEAR(city.terrain->height.at({0, 200}), 20, 0.05);
  ASSERT_EQ(city.terrain->water.size(), 1U);
  EXPECT_NEAR(area_of(city.terrain->water[0]), 800 * 200, 500);
  expect_sound(city);
}

TEST(Generate, BuildsInARealMountainValley) {
  if (test_data().empty()) GTEST_SKIP() << "CARDO_TEST_DATA is not set";
  const Recipe recipe{
      .size = {1000, 1000},
      .terrain = {.file = {test_data() / "dem/wisla-513-u16le.raw"}, .height_range = Interval{300, 900}}};
  const City city = city_from(recipe, 0, read_inputs(recipe));
  expect_sound(city);
  EXPECT_GT(city.buildings.size(), 200U);
}

}  // namespace
}  // namespace cardo
