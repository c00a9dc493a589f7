#include <map>

#include "formats/image/png.hpp"
#include "model/derived/building_style.hpp"
#include "model/derived/frontage.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

City plain_with(std::vector<std::string> changes) {
  changes.insert(changes.begin(), {"size=1200", "terrain.method=flat", "terrain.water=none", "civic.buildings=none"});
  return city_with(changes);
}

/// The middles of each district's buildings.
std::map<std::string, std::vector<Vec2>> places_in(const City& city) {
  std::map<std::string, std::vector<Vec2>> places;
  for (const Building& building : city.buildings)
    places[city.districts->list[building.district].name].push_back(centroid_of(building.footprint[0]));
  return places;
}

double mean_rank(const City& city, const std::string& district) {
  const std::vector<Vec2> places = places_in(city).at(district);
  double total = 0;
  for (const Vec2 place : places) total += city.districts->rank.at(place);
  return total / static_cast<double>(places.size());
}

TEST(Districts, ModelsOrderTheirRings) {
  for (const std::string model : {"north-american", "european"}) {
    const City city = plain_with({"size=1600", "districts.placement=" + model});
    EXPECT_LT(mean_rank(city, "centre"), mean_rank(city, "ring"));
    EXPECT_LT(mean_rank(city, "ring"), mean_rank(city, "terraces"));
    EXPECT_LT(mean_rank(city, "terraces"), mean_rank(city, "houses"));
    EXPECT_GT(mean_rank(city, "industry"), 0.45);
    EXPECT_GT(mean_rank(city, "retail"), 0.6);
    EXPECT_EQ(std::ranges::max(city.buildings, {}, &Building::height).height() > 60, model == "north-american");
  }
}

TEST(Districts, FollowPolygonsWithTheirOwnRules) {
  const City city = plain_with({"districts.placement=none", R"(districts.list=[
      {"name": "west", "polygon": [[-500,-300],[0,-300],[0,300],[-500,300]], "use": "mixed", "lots.method": "perimeter",
       "buildings": {"min_height": 20, "max_height": 24, "styles": ["paris-block"], "palette": ["#336699"]}},
      {"name": "east", "polygon": [[0,-300],[500,-300],[500,300],[0,300]], "streets.method": "voronoi"}])"});
  expect_sound(city);
  const auto places = places_in(city);
  EXPECT_NEAR(middle_of(places.at("west")).x, -250, 70);
  EXPECT_NEAR(middle_of(places.at("east")).x, 250, 70);
  for (const Building& building : city.buildings) {
    if (building.district != 0) continue;
    EXPECT_NEAR(building.height(), 22, 2.01);
    EXPECT_EQ(style_name(building, city), "paris-block");
    EXPECT_EQ(painted_scope_of(building, city).finish(Attribute::Wall).colour, 0x336699U);
  }
}

TEST(Districts, FollowAColourMapWithItsTopRowNorth) {
  const Scratch scratch;
  Image map(40, 40, {250, 240, 10});
  for (int row = 0; row < 20; ++row) std::ranges::fill(map.row(row), Pixel{237, 28, 36});
  const auto places = places_in(plain_with({"districts.map=" + scratch.write("map.png", encode_png(map)).string()}));
  EXPECT_GT(middle_of(places.at("centre")).y, 200);
  EXPECT_LT(middle_of(places.at("houses")).y, -200);
  EXPECT_FALSE(places.contains("ring"));
}

TEST(Districts, GoToTheNearestCoreOutsideTheBorderBand) {
  const City city = plain_with({"districts.placement=cores", "districts.border=100", "districts.coverage=1",
                                R"(districts.list=[{"name": "a", "core": [-300,0]}, {"name": "b", "core": [300,0]}])"});
  int strays = 0;
  for (int y = -300; y <= 300; y += 10) {
    EXPECT_EQ(city.districts->nearest_to({-90, y}), 0);
    EXPECT_EQ(city.districts->nearest_to({90, y}), 1);
    strays += city.districts->nearest_to({-15, y}) + 1 - city.districts->nearest_to({15, y});
  }
  EXPECT_GT(strays, 10);
}

TEST(Districts, RefuseWhatCannotBeMeant) {
  EXPECT_THAT([] { plain_with({R"(districts.list=[{"name":"a"},{"name":"a"}])"}); }, refuses("two districts named"));
  EXPECT_THAT([] { plain_with({"districts.placement=none"}); }, refuses("no district has any land"));
  EXPECT_THAT([] { plain_with({R"(buildings.palette=["reddish"])"}); }, refuses("reddish"));
  EXPECT_THAT([] { plain_with({R"(buildings.styles=["hose"])"}); }, refuses("house"));
  EXPECT_THAT([] { plain_with({"buildings.min_height=30", "buildings.max_height=9"}); }, refuses("more than"));
}

TEST(Civic, BuildingsStandWhereTheRulesPutThem) {
  for (const int seed : {1, 2, 3}) {
    const City city = city_from({.seed = seed});
    std::multimap<Use, const Lot*> lots;
    for (const Building& building : city.buildings) lots.emplace(building.use, &city.lots[building.lot]);
    for (const Use use : {Use::TownHall, Use::Church, Use::Hospital}) ASSERT_EQ(lots.count(use), 1U) << name_of(use);
    for (const Use use : {Use::School, Use::Police, Use::FireStation}) EXPECT_GE(lots.count(use), 2U) << name_of(use);
    EXPECT_EQ(lots.contains(Use::HarbourShed), city.districts->sites.harbour.has_value());
    EXPECT_EQ(fronts_of(lots.find(Use::Hospital)->second->shape)[0].tag, kMainFrontage);
    const Vec2 hall = centroid_of(lots.find(Use::TownHall)->second->shape.rings[0]);
    EXPECT_TRUE(std::ranges::any_of(city.lots, [&](const Lot& lot) {
      return lot.use == Use::Square && !lot.vacant && distance_to_boundary(lot.shape.rings[0], hall) < 90;
    }));
  }
}

}  // namespace
}  // namespace cardo
