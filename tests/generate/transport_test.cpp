#include "generate/province.hpp"
#include "generate/transport/profile.hpp"
#include "support/real_map_support.hpp"

namespace cardo {
namespace {

using testing::Contains;
using testing::HasSubstr;

const City& metropolis() {
  static const City city = city_with({"preset=metropolis"});
  return city;
}

bool has_fault(const City& city, const std::string& kind) {
  return std::ranges::count(transport_faults(city), kind, &Fault::kind) > 0;
}

TEST(Transport, TheMetropolisHasItAll) {
  const City& city = metropolis();
  expect_sound(city);
  EXPECT_GE(city.transport->interchanges.size(), 2U);
  for (const RailType type : {RailType::Train, RailType::Tram}) {
    EXPECT_THAT(city.transport->rails, Contains(testing::Field(&Rail::type, type)));
    EXPECT_THAT(city.transport->stations, Contains(testing::Field(&Station::type, type)));
  }
  EXPECT_THAT(city.lots, Contains(testing::Field(&Lot::use, Use::Station)));
}

TEST(Transport, ItIsOffByDefault) {
  EXPECT_TRUE(small_city().transport->empty());
  EXPECT_TRUE(std::ranges::none_of(small_city().network.streets, is_motorway));
}

TEST(Transport, AnElevatedRailwayHasNoLevelCrossingInTown) {
  const City city = city_with({"size=1600", "transport.rail=elevated"});
  expect_sound(city);
  EXPECT_THAT(city.transport->rails, Contains(testing::Field(&Rail::storey, Storey::Raised)));
  for (const Rail& rail : city.transport->rails)
    EXPECT_FALSE(rail.in_street && city.districts->in_town(metres(rail.points[0])));
}

TEST(Transport, WhatHasNoRoomIsNamed) {
  Context context;
  generate(recipe_with({"size=700", "transport.highways=ring"}), {}, context);
  EXPECT_THAT(context.warnings(), Contains(HasSubstr("the ring motorway is left out")));
}

TEST(Transport, TheCheckFindsAKinkAndALowDeck) {
  City kinked = metropolis();
  const auto is_long = [](const Street& street) {
    return is_motorway(street) && !street.ramp && street.points.size() > 8;
  };
  std::vector<Point>& points = std::ranges::find_if(kinked.network.streets, is_long)->points;
  points[4] = snap(metres(points[4]) + left_of(unit(metres(points[5]) - metres(points[3]))));
  EXPECT_TRUE(has_fault(kinked, "motorway bends too tightly"));
  City sunk = metropolis();
  for (Street& street : sunk.network.streets) {
    for (double& height : street.heights) height -= is_motorway(street) ? 2 : 0;
  }
  EXPECT_TRUE(has_fault(sunk, "too little room under a deck"));
}

TEST(Transport, AProfileClearsItsHurdleWithinItsGrade) {
  std::vector<ProfilePoint> points;
  for (int i = 0; i <= 60; ++i) points.push_back({10.0 * i});
  points[30].hurdles = {{{-20, 6.4}}};
  const std::vector<double> heights = solve_profile(points, 0.045, 0.056, false);
  ASSERT_EQ(heights.size(), points.size());
  EXPECT_GE(heights[30], 6.4);
  EXPECT_LT(heights[0], 1);
  for (int i = 1; i <= 60; ++i) EXPECT_LT(std::abs(heights[i] - heights[i - 1]), 0.562);
  points[28].limits = {0, 0};
  EXPECT_TRUE(solve_profile(points, 0.045, 0.056, false).empty());
}

TEST(Transport, ProvincesAgreeWhereTheirMotorwaysMeet) {
  const Recipe recipe = recipe_with({"transport.highways=through", "terrain.template=plains", "terrain.water=none"});
  std::array<std::set<std::pair<double, double>>, 2> ends;
  for (const int column : {0, 1}) {
    Context context;
    const City city = generate_province(recipe, {}, {column, 0}, context);
    const double border = column == 0 ? city.bounds().high.x : city.bounds().low.x;
    for (const Street& street : city.network.streets) {
      for (const std::size_t i : {std::size_t{0}, street.points.size() - 1}) {
        if (is_motorway(street) && metres(street.points[i]).x == border)
          ends.at(column).emplace(metres(street.points[i]).y, street.heights[i]);
      }
    }
  }
  EXPECT_EQ(ends[0].size(), 2U);
  EXPECT_EQ(ends[0], ends[1]);
}

TEST(Transport, ARoadAndARailwayCrossTheEndlessWorldsSea) {
  const Recipe recipe = recipe_with({"transport.highways=through", "transport.rail=surface", "terrain.water=coast"});
  std::array<std::set<std::pair<double, double>>, 2> ends;
  for (const int row : {0, 1}) {
    Context context;
    const City city = generate_province(recipe, {}, {0, row - 1}, context);
    const double border = row == 0 ? city.bounds().high.y : city.bounds().low.y;
    const auto add_ends = [&](const auto& way) {
      for (const std::size_t i : {std::size_t{0}, way.points.size() - 1}) {
        if (metres(way.points[i]).y != border) continue;
        EXPECT_LT(city.terrain->shore.at(metres(way.points[i])), 0);
        EXPECT_TRUE(way.bridge);
        ends.at(row).emplace(metres(way.points[i]).x, way.heights[i]);
      }
    };
    std::ranges::for_each(city.network.streets, add_ends);
    std::ranges::for_each(city.transport->rails, add_ends);
  }
  EXPECT_EQ(ends[0].size(), 2U);
  EXPECT_EQ(ends[0], ends[1]);
}

TEST(Transport, ARealPlaceHasItsTracksAndPlatforms) {
  OsmText map = small_town();
  map.way({{-280, -200}, {280, -200}}, "railway=rail");
  map.way({{-90, 0}, {90, 0}}, "railway=tram");
  map.way({{-280, 200}, {280, 200}}, "railway=subway tunnel=yes");
  map.box({100, -198}, {220, -194}, "railway=platform name=Mill");
  const City city = map.city();
  expect_sound(city);
  double crossing = 0;
  for (const Rail& rail : city.transport->rails) {
    EXPECT_LT(metres(rail.points[0]).y, 1);
    if (rail.type == RailType::Train && rail.in_street) crossing += length_of(metres(rail.points));
  }
  EXPECT_NEAR(crossing, 15, 10);
  EXPECT_THAT(city.transport->rails, Contains(testing::Field(&Rail::type, RailType::Tram)));
  ASSERT_EQ(city.transport->stations.size(), 1U);
  EXPECT_EQ(city.transport->stations[0].name, "Mill");
  EXPECT_NEAR(city.transport->stations[0].platforms[0].width, 4, 0.3);
}

}  // namespace
}  // namespace cardo
