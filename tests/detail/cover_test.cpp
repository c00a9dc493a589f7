#include <set>

#include "base/lists.hpp"
#include "detail/lots/paths.hpp"
#include "detail/lots/planting.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

/// From the west: sea, beach, plain, a slope, a cliff and a high plateau.
City staircase(std::vector<std::string> settings) {
  const auto height = [](Vec2 at) {
    return std::min(8.0, (at.x + 800) / 40) + 150 * smoothstep(-200, 400, at.x) + 300 * smoothstep(400, 600, at.x);
  };
  settings.insert(settings.begin(),
                  {"streets.method=none", "biomes.tree_line=250", "biomes.rock_line=300", "biomes.snow_line=350"});
  return city_from(recipe_with(settings), 0, {land_of(2000, height)});
}

double share_of(Biome biome, const City& city, double x) {
  const Biomes biomes(city);
  double sum = 0;
  for (int y = -950; y < 1000; y += 100) sum += biomes.at({x, y}).weights[biome] / 20;
  return sum;
}

TEST(Biomes, FollowHeightSlopeAndMoisture) {
  const City city = staircase({});
  EXPECT_GT(share_of(kSand, city, -790), 0.95);
  EXPECT_GT(share_of(kGrass, city, -400), 0.7);
  EXPECT_GT(share_of(kForest, city, 100), 0.7);
  EXPECT_GT(share_of(kRock, city, 540), 0.99) << "a cliff holds no snow";
  EXPECT_GT(share_of(kSnow, city, 800), 0.99);
  EXPECT_GT(share_of(kSand, staircase({"biomes.moisture=0.03"}), -400), 0.99);
  EXPECT_GT(share_of(kForest, staircase({"biomes.moisture=1"}), -400), 0.9);
}

TEST(Biomes, BlendAtTheirBorders) {
  const auto mixed_metres = [](const City& city) {
    const Biomes biomes(city);
    int count = 0;
    for (int x = -800; x < 1000; ++x) {
      const std::array weights = biomes.at({x, 0}).weights;
      EXPECT_NEAR(weights[0] + weights[1] + weights[2] + weights[3] + weights[4], 1, 1e-9);
      EXPECT_GE(std::ranges::min(weights), 0);
      count += std::ranges::max(weights) < 0.9 ? 1 : 0;
    }
    return count;
  };
  EXPECT_GT(mixed_metres(staircase({})), 40);
  EXPECT_LT(mixed_metres(staircase({"biomes.blend=0"})), 12);
}

TEST(Biomes, KeepSnowLowerOnTheShadedSide) {
  const City ridge = city_from(recipe_with({"streets.method=none", "biomes.snow_line=400"}), 0,
                               {land_of(2000, [](Vec2 at) { return 500 - 0.4 * std::abs(at.y); })});
  const Biomes biomes(ridge);
  EXPECT_GT(biomes.at({0, 250}).weights[kSnow], 0.9);
  EXPECT_LT(biomes.at({0, -250}).weights[kSnow], 0.1);
}

std::vector<Plant> all_plants(const City& city) {
  const CityDetail detail(city);
  std::vector<Plant> plants;
  for (int lot = 0; lot < count_of(city.lots); ++lot) append(plants, plants_on(lot, city.bounds(), detail));
  return plants;
}

TEST(Planting, FollowsTheBiomes) {
  const auto count = [](const std::vector<Plant>& plants, double west, double east) {
    return std::ranges::count_if(plants,
                                 [&](const Plant& plant) { return plant.foot.x > west && plant.foot.x < east; });
  };
  const std::vector<Plant> plants = all_plants(staircase({}));
  EXPECT_GT(count(plants, 0, 200), 2 * count(plants, -500, -300));
  for (const Plant& plant : plants) EXPECT_TRUE(plant.foot.x < 650 || plant.species == Species::Boulder);
  const std::vector<Plant> thinned = all_plants(staircase({"vegetation.forest=0.3"}));
  EXPECT_LT(2 * count(thinned, 0, 200), count(plants, 0, 200));
  EXPECT_EQ(count(thinned, 650, 1000), count(plants, 650, 1000));
}

TEST(Planting, KeepsOffStreetsWaterAndBuildings) {
  const City city = city_from(recipe_with({"terrain.template=mountains", "size=1400", "vegetation.density=2"}));
  std::set<Species> species;
  for (const Plant& plant : all_plants(city)) {
    const Vec2 at(plant.foot);
    species.insert(plant.species);
    for (const Polygon& water : city.terrain->water) ASSERT_FALSE(contains(water, snap(at)));
    for (const Building& building : city.buildings) ASSERT_FALSE(contains(building.footprint, snap(at)));
    for (const Street& street : city.network.streets) {
      if (bounds_of(street.points).grown(20).contains(at)) {
        ASSERT_FALSE(contains(strip_of(street, street.section.width), snap(at)));
      }
    }
  }
  EXPECT_EQ(species.size(), 7U);
}

TEST(ParkPaths, ReachThePavementOfABendingStreet) {
  Lot park;
  park.use = Use::Park;
  park.shape.rings = {snap(circle({}, 150, 120))};
  park.shape.tags = {std::vector<std::uint8_t>(120, kLocalFrontage)};
  std::vector<double> gates;
  for (const Polyline& path : park_paths(park)) {
    if (length(path[0]) > 138) gates.push_back(length(path[0]));
  }
  EXPECT_GE(gates.size(), 4U);
  EXPECT_THAT(gates, testing::Each(testing::DoubleNear(151, 0.1)));
}

TEST(Countryside, IsFarmedOnlyWhereTheLandAllows) {
  const auto fields = [](const std::vector<std::string>& settings) {
    return std::ranges::count(city_from(recipe_with(settings)).lots, Use::Field, &Lot::use);
  };
  EXPECT_GT(fields({"terrain.template=plains"}), 40);
  EXPECT_EQ(fields({"terrain.template=plains", "biomes.moisture=0", "biomes.sand_moisture=0.4"}), 0);
  EXPECT_EQ(fields({"preset=boulevards", "streets.method=none"}), 0);
}

}  // namespace
}  // namespace cardo
