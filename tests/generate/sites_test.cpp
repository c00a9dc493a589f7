#include "model/derived/ground.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

/// A steep coast in the south, with a small plain in the east and a large one in the west.
double two_plains(Vec2 at) {
  const double open = std::max(smoothstep(480, 380, distance(at, Vec2(-450, -300))),
                               smoothstep(200, 120, distance(at, Vec2(350, -350))));
  const double inland = at.y + 550;
  return std::min(3.0, inland / 8) + (1 - open) * 0.3 * std::max(0.0, inland);
}

TEST(Sites, ComeFromTheLand) {
  const City city = city_from({}, 0, {land_of(2000, two_plains)});
  const Sites& sites = city.districts->sites;
  EXPECT_LT(distance(sites.centre, Vec2(-450, -300)), 250);
  const Pose harbour = sites.harbour.value_or(Pose{});
  EXPECT_NEAR(harbour.at.y, -550, 3);
  EXPECT_LT(harbour.heading.y, -0.9);
  EXPECT_LT(distance(sites.industry.value_or(Vec2(1e6)), harbour.at), 250);
}

TEST(Sites, LeaveOutWhatTheLandLacks) {
  const Sites sites = city_from(recipe_with({"terrain.water=none", "terrain.relief=300"})).districts->sites;
  EXPECT_FALSE(sites.harbour);
  EXPECT_FALSE(sites.airfield);
}

void expect_clear_and_level(const City& city) {
  ASSERT_TRUE(city.districts->sites.airfield);
  const Airfield airfield = city.districts->sites.airfield.value_or(Airfield{});
  expect_sound(city);
  EXPECT_EQ(std::ranges::count(city.lots, Use::Airfield, &Lot::use), 1);
  for (const Street& street : city.network.streets) {
    for (const Point point : street.points) ASSERT_GT(airfield.distance_to(metres(point)), street.section.width / 2);
  }
  const Ground ground(city);
  for (const double ahead : {-250, 0, 250}) {
    EXPECT_NEAR(ground.height_at(airfield.middle.offset(ahead, -13)), airfield.height + airfield.grade * ahead, 0.01);
  }
}

TEST(Sites, IncludeAnAirfieldOnThePlains) {
  expect_clear_and_level(city_from(recipe_with({"terrain.template=plains", "districts.coverage=0.4"})));
}

TEST(Sites, GoWhereTheyArePinned) {
  const City city = city_from(recipe_with({"sites.centre=[-400,0]", "sites.harbour=[100,-600]",
                                           "sites.industry=[-500,600]", "sites.airfield=[300,200]"}),
                              0, {land_of(2000, [](Vec2 at) { return std::min((at.y + 550) / 8, 4 + at.y / 200); })});
  const Sites& sites = city.districts->sites;
  EXPECT_EQ(sites.centre, Vec2(-400, 0));
  EXPECT_LT(distance(sites.harbour.value_or(Pose{}).at, Vec2(100, -550)), 15);
  EXPECT_EQ(city.districts->zone_at({-500, 600}), Zone::Industrial);
  EXPECT_EQ(sites.airfield.value_or(Airfield{}).middle.at, Vec2(300, 200));
  expect_clear_and_level(city);
}

TEST(Sites, NameWhatIsWrongWithAPin) {
  const auto pin = [](const std::string& assignment) {
    return [=] { city_from(recipe_with({assignment}), 0, {land_of(2000, two_plains)}); };
  };
  EXPECT_THAT(pin("sites.centre=[0,-800]"), refuses("sites.centre cannot be [0, -800]: that is in the water"));
  EXPECT_THAT(pin("sites.industry=[0,1800]"), refuses("the map reaches only 1000 m"));
  EXPECT_THAT(pin("sites.harbour=[0,500]"), refuses("no shore of broad water"));
  EXPECT_THAT(pin("sites.airfield=[950,950]"), refuses("would meet water or the map's edge"));
}

}  // namespace
}  // namespace cardo
