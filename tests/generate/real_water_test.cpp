#include "formats/recipe/empty_city.hpp"
#include "model/derived/ground.hpp"
#include "support/real_map_support.hpp"

namespace cardo {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

/// A map drawn in metres round a place, 600 m square.
struct DrawnMap {
  explicit DrawnMap(Vec2 middle = {10, 50}) : globe(middle) {
    map.bounds = Box{globe.degrees_of(Vec2(-300)), globe.degrees_of(Vec2(300))};
  }

  MapFeature& add(std::vector<Polyline> lines, Tags tags) {
    for (Polyline& line : lines) {
      for (Vec2& at : line) at = globe.degrees_of(at);
    }
    return map.features.emplace_back(MapFeature{"way " + std::to_string(map.features.size()), std::move(tags), lines});
  }

  void add_street(Vec2 from, Vec2 to) { add({{from, to}}, {{"highway", "residential"}}); }
  void add_house(Vec2 at) { add({loop_of(ring_of(Box::around(at, 6)))}, {{"building", "house"}, {"height", "7"}}); }
  void add_cut_water(std::vector<Polyline> lines) { add(std::move(lines), {{"natural", "water"}}).is_cut = true; }

  /// Heights of the places in metres, every 10 m out to 500 m.
  void set_land(const std::function<double(Vec2)>& height) {
    elevation = land_of(1000, height, 101);
    const Vec2 size = globe.degrees_of(Vec2(500)) - globe.degrees_of(Vec2(-500));
    elevation->placement = Placement{globe.degrees_of(Vec2(0)) + size * Vec2(-0.5, 0.5), size / 100.0, true};
  }

  City city(const std::vector<std::string>& assignments = {}) {
    Context context;
    City made = generate(OsmText::recipe(assignments), inputs(), context);
    warnings = context.warnings();
    return made;
  }

  Inputs inputs() const { return {.elevation = elevation, .map = std::make_shared<RealMap>(map)}; }

  Globe globe;
  RealMap map;
  std::optional<Elevation> elevation;
  std::vector<std::string> warnings;
};

void expect_wet_and_dry(const City& city, const Polyline& wet, const Polyline& dry) {
  for (const Vec2 at : wet) EXPECT_LT(city.terrain->shore.at(at), 0) << at.x << ", " << at.y;
  for (const Vec2 at : dry) EXPECT_GT(city.terrain->shore.at(at), 0) << at.x << ", " << at.y;
}

double metres_of_street(const City& city) {
  double sum = 0;
  for (const Street& street : city.network.streets) sum += length_of(metres(street.points));
  return sum;
}

TEST(CutWater, LiesRoundAPeninsulaWhicheverWayItsShoreRuns) {
  // The first shore runs off the map, and the second stops at its last nodes on it.
  for (const double west : {-500.0, -270.0}) {
    const Polyline shore{{west, -80}, {0, -80}, {60, 0}, {0, 80}, {west, 80}};
    for (const Polyline& line : {shore, reversed(shore)}) {
      DrawnMap drawn;
      drawn.add_street({-280, 0}, {-20, 0});
      drawn.add_house({-100, 25});
      drawn.add_cut_water({{line[0], line[1], line[2]}, {line[4], line[3], line[2]}});
      expect_wet_and_dry(drawn.city(), {{200, 0}, {-290, 290}, {-290, -100}, {290, -290}}, {{-100, 25}, {-295, 50}});
      EXPECT_THAT(drawn.warnings, Contains(HasSubstr("closed along the map's edge, on the side away from streets")));
    }
  }
}

TEST(CutWater, RunsBetweenBothBanksAndRoundIslands) {
  DrawnMap drawn;
  drawn.add_street({-250, 150}, {250, 150});
  drawn.add_street({-250, -150}, {250, -150});
  drawn.add({{{100, -150}, {100, 150}}}, {{"highway", "primary"}, {"bridge", "yes"}});
  drawn.add_cut_water({{{-260, 60}, {0, 70}, {250, 60}},
                       {{-400, -60}, {0, -50}, {270, -60}},
                       loop_of(ring_of(Box::around({-100, 0}, 25))),
                       {{400, 25}, {220, 25}, {220, -25}, {400, -25}}});
  for (const char* mode : {"osm.mode=mapped", "osm.mode=grow"})
    expect_wet_and_dry(drawn.city({mode}), {{0, 0}, {-295, 0}, {295, 42}}, {{0, 200}, {0, -200}, {-100, 0}, {280, 0}});
}

TEST(CutWater, StaysOpenWhereItsBanksHeadForEachOther) {
  DrawnMap drawn;
  drawn.add_street({-250, 200}, {250, 200});
  drawn.add_cut_water({{{-400, 100}, {100, 100}, {200, 20}}, {{-400, -100}, {100, -100}, {200, -20}}});
  expect_wet_and_dry(drawn.city(), {{0, 0}, {225, 0}, {295, 0}}, {{295, 40}, {295, -40}});
}

TEST(CutWater, FollowsACentreLineWhereTheStreetsDoNotTell) {
  for (const double side : {-1.0, 1.0}) {
    DrawnMap drawn;
    drawn.add({{{0, -200}, {0, 200}}}, {{"highway", "primary"}, {"bridge", "yes"}});
    drawn.add({{{-400, 150 * side}, {400, 150 * side}}}, {{"waterway", "river"}});
    drawn.add_cut_water({{{-400, 50}, {400, 50}}});
    expect_wet_and_dry(drawn.city(), {{100, 250 * side}}, {{100, -250 * side}});
    EXPECT_THAT(drawn.warnings, Contains(HasSubstr("centre line")));
  }
}

TEST(CutWater, SurroundsAnIslandWhoseLakeHasNoOtherShoreInTheFile) {
  DrawnMap drawn;
  drawn.add_street({-80, 0}, {80, 0});
  drawn.add_cut_water({loop_of(ring_of(Box::around({0, 0}, 100)))});
  expect_wet_and_dry(drawn.city(), {{200, 200}}, {{0, 50}});
}

TEST(CutWater, StaysAPondIfItsGapIsFarFromTheEdge) {
  DrawnMap drawn;
  drawn.add_street({-250, -100}, {250, -100});
  drawn.add_cut_water({{{0, 0}, {40, 0}, {40, 40}, {0, 40}}});
  expect_wet_and_dry(drawn.city(), {{20, 20}}, {{-50, 20}, {-290, 20}});
  EXPECT_THAT(drawn.warnings, testing::ElementsAre(HasSubstr("open outline closed")));
}

TEST(Polders, KeepTheirDepthBehindADyke) {
  DrawnMap drawn;
  drawn.add({{{-400, -100}, {400, -100}}}, {{"natural", "coastline"}});
  drawn.add_street({-250, -40}, {250, -40});
  drawn.add_house({0, -20});
  drawn.add({loop_of(ring_of({{100, 50}, {200, 150}}))}, {{"natural", "water"}});
  drawn.add({loop_of(ring_of({{-250, -75}, {-150, -55}}))}, {{"natural", "water"}});
  drawn.set_land([](Vec2 at) { return at.y < -100 ? 0 : -4; });
  const City city = drawn.city();
  expect_sound(city);
  EXPECT_NEAR(city.buildings.at(0).base, -4, 0.3);
  expect_wet_and_dry(city, {{0, -150}, {150, 100}}, {{0, -95}, {0, 0}});
  EXPECT_LT(city.terrain->water_level.at({150, 100}), -4);
  EXPECT_EQ(city.terrain->water_level.at({0, -150}), 0);
  const Ground ground(city);
  for (int y = -60; y < 300; y += 5) EXPECT_NEAR(ground.height_at({50, y}), -4, 0.3) << y;
  for (int x = -290; x < 300; x += 10) EXPECT_GT(ground.height_at({x, -98}), 1) << x;
}

TEST(Polders, AreNotMadeOfASeaBedThatStraysOverTheShore) {
  DrawnMap drawn;
  drawn.add({{{-400, -100}, {400, -100}}}, {{"natural", "coastline"}});
  drawn.add_street({-250, 0}, {250, 0});
  drawn.set_land([](Vec2 at) { return 0.2 * (at.y + 80); });
  const City city = drawn.city();
  for (int y = -98; y < 0; y += 4) EXPECT_GE(city.terrain->height.at({0, y}), 1.9) << y;
}

TEST(MapsWithNoBounds, HoldTheirStreetsIfFewComeAmongTheBuildings) {
  DrawnMap drawn;
  drawn.map.bounds.reset();
  for (int at = -400; at <= 400; at += 200) {
    drawn.add_street({at, -400}, {at, 400});
    drawn.add_street({-400, at}, {400, at});
  }
  drawn.add_house({20, 20});
  EXPECT_NEAR(metres_of_street(drawn.city()), 8000, 5);
  EXPECT_THAT(drawn.warnings, IsEmpty());

  drawn.add_street({400, 0}, {9000, 0});
  EXPECT_LT(drawn.city().bounds().size().x, 900);
  EXPECT_THAT(drawn.warnings, Contains(HasSubstr("declares no bounds")));
}

TEST(MapsWithNoBounds, KeepToTheirBuildingsAndSayWhatTrailsOff) {
  DrawnMap drawn;
  drawn.map.bounds.reset();
  for (const double at : {-100.0, 100.0}) drawn.add_house({at, at});
  drawn.add_street({-3000, 0}, {100, 0});
  drawn.add_street({0, -100}, {0, 100});
  EXPECT_NEAR(drawn.city().bounds().size().x, 234, 4);
  EXPECT_THAT(drawn.warnings, testing::ElementsAre(HasSubstr("leaves out 288")));
  EXPECT_NEAR(metres_of_street(drawn.city({"osm.box=[[9.9,49.9],[10.1,50.1]]"})), 3300, 5);
  EXPECT_THAT(drawn.warnings, IsEmpty());
}

DrawnMap town_across_antimeridian() {
  DrawnMap drawn({180.001, -17});
  drawn.add_street({-280, 0}, {280, 0});
  for (const double x : {-200.0, -106.0, 200.0}) drawn.add_house({x, 25});
  return drawn;
}

TEST(Antimeridian, HasAnOriginWithinHalfALapAndABoxAcrossIt) {
  DrawnMap drawn = town_across_antimeridian();
  const City whole = drawn.city();
  EXPECT_NEAR(whole.on_globe().x, -179.999, 1e-6);
  EXPECT_EQ(whole.buildings.size(), 3);
  const City across = drawn.city({"osm.box=[[179.9985,-17.01],[-179.9985,-16.99]]"});
  EXPECT_NEAR(across.bounds().size().x, 320, 3);
  EXPECT_EQ(across.buildings.size(), 2);
  EXPECT_EQ(drawn.city({"osm.box=[[-179.999,-17.01],[-179.99,-16.99]]"}).buildings.size(), 1);
  EXPECT_THAT([&] { drawn.city({"osm.box=[[1,2],[3,4]]"}); }, refuses("longitude 179.99818 to -179.99618"));
}

TEST(Antimeridian, FindsElevationOnAnyLapOfTheGlobe) {
  DrawnMap drawn = town_across_antimeridian();
  for (const double laps : {0.0, -360.0}) {
    drawn.set_land([](Vec2 at) { return 100 + 0.1 * at.x; });
    drawn.elevation->placement->north_west.x += laps;
    const City city = drawn.city();
    for (const double x : {-250.0, 250.0}) EXPECT_NEAR(city.terrain->height.at({x, 0}), 100 + 0.1 * x, 0.1);
    EXPECT_THAT(drawn.warnings, IsEmpty());
  }

  // Web Mercator, from a little west of its western edge.
  constexpr double kRadius = 6'378'137;
  drawn.elevation->placement =
      Placement{{kRadius * radians(-179.999) - 523, kRadius * std::asinh(std::tan(radians(-17))) + 523},
                Vec2(10.46),
                false,
                1,
                "EPSG:3857"};
  const City projected = drawn.city();
  for (const double x : {-250.0, 250.0}) EXPECT_NEAR(projected.terrain->height.at({x, 0}), 100 + 0.1 * x, 0.2);

  // The whole globe, whose first and last columns are neighbours.
  drawn.elevation = Elevation{Grid<float>(360, 180, 10), Placement{{-179.5, 89.5}, Vec2(1), true}};
  for (int row = 0; row < 180; ++row) {
    for (int column = 0; column < 180; ++column) drawn.elevation->heights(column, row) = 30;
  }
  EXPECT_NEAR(drawn.city().terrain->height.at({0, 0}), 20, 0.2);
  EXPECT_THAT(drawn.warnings, IsEmpty());
}

/// Once round the origin, at `radius(corner)`.
Polyline outline_round(int corners, const std::function<double(int)>& radius, int stride = 1) {
  Polyline line;
  for (int i = 0; i <= corners; ++i)
    line.push_back(direction_at(radians(360.0 * (i * stride % corners) / corners)) * radius(i % corners));
  return line;
}

TEST(ExcessiveOutlines, AreLeftOutWithTheirLimitsNamed) {
  DrawnMap drawn;
  drawn.add_street({-250, -250}, {250, -250});
  const auto even = [](int /*corner*/) { return 200.0; };
  drawn.add({outline_round(6000, even)}, {{"building", "yes"}});
  drawn.add({outline_round(601, even, 20)}, {{"building", "yes"}});
  drawn.add({outline_round(8000, [](int corner) { return corner % 2 == 0 ? 200 : 50; })}, {{"leisure", "park"}});
  std::vector<Polyline> dashes;
  const Polyline ring = outline_round(3000, even);
  for (int i = 0; i < 3000; i += 2) dashes.push_back({ring[i], ring[i + 1]});
  drawn.add_cut_water(dashes);
  EXPECT_THAT(drawn.city().buildings, IsEmpty());
  EXPECT_THAT(drawn.warnings,
              testing::UnorderedElementsAre(HasSubstr("over 5000 nodes left out (1): way 1"),
                                            HasSubstr("over 10000 self-crossings left out (1): way 2"),
                                            HasSubstr("over 500 edges side by side left out (1): way 3"),
                                            HasSubstr("over 1000 gaps left out (1): way 4")));
}

TEST(ExcessiveOutlines, AreSimplifiedIfThatIsEnough) {
  DrawnMap drawn;
  drawn.add_street({-250, -250}, {250, -250});
  drawn.add({outline_round(30'000, [](int corner) { return 200 + 0.3 * (corner % 2); })}, {{"natural", "water"}});
  EXPECT_NEAR(area_of(drawn.city().terrain->water.at(0)), radians(180) * 200 * 200, 600);
  EXPECT_THAT(drawn.warnings, testing::ElementsAre(HasSubstr("over 5000 bends simplified by up to 0.5 m")));
}

TEST(ExcessiveOutlines, AreNamedAsTheCauseOfAnEmptyMap) {
  DrawnMap drawn;
  drawn.add({outline_round(6000, [](int /*corner*/) { return 100.0; })}, {{"building", "yes"}});
  EXPECT_THAT([&] { drawn.city(); }, refuses("building with over 5000 nodes left out"));
}

TEST(ExcessiveOutlines, AreRefusedInHeaps) {
  DrawnMap drawn;
  drawn.add_street({-250, -250}, {250, -250});
  for (int i = 0; i < 1000; ++i) drawn.add({loop_of(ring_of(Box::around({0.01 * i, 0}, 250)))}, {{"leisure", "park"}});
  EXPECT_THAT([&] { drawn.city(); }, refuses("cover the map 250 times, and the limit is 200"));
}

TEST(ExcessiveOutlines, AreRefusedIfTheyAreTangledTogether) {
  for (const Tags& tags : {Tags{{"natural", "coastline"}}, Tags{{"waterway", "river"}}}) {
    DrawnMap drawn;
    drawn.add_street({-250, -250}, {250, -250});
    for (int i = 0; i < 700; ++i) drawn.add({{{-250, 0.3 * i}, {250, -0.3 * i}}}, tags);
    EXPECT_THAT([&] { drawn.city(); }, refuses("together have over 200000 self-crossings"));
  }
}

TEST(ExcessiveOutlines, DoNotIncludeALakeOfManyPiecesAndIslands) {
  DrawnMap drawn;
  drawn.add_street({-250, -280}, {250, -280});
  const Polyline shore = outline_round(20'000, [](int corner) { return 230 + 10 * portable::sin(corner / 50.0); });
  std::vector<Polyline> pieces;
  pieces.reserve(20'005);
  for (int i = 0; i < 20'000; ++i) pieces.push_back({shore[i * 7 % 20'000], shore[i * 7 % 20'000 + 1]});
  // Each island touches the next at a corner.
  for (int i = -2; i < 3; ++i) pieces.push_back(loop_of(ring_of(Box::around(Vec2(40 * i), 20))));
  for (int i = 0; i < 20; ++i) pieces.push_back(loop_of(ring_of(Box::around({5 * i, -150}, 1))));
  drawn.add(pieces, {{"natural", "water"}}).is_area = true;
  expect_wet_and_dry(drawn.city(), {{-100, 100}, {200, 0}}, {{0, 0}, {80, 80}, {260, 0}});
  EXPECT_THAT(drawn.warnings, IsEmpty());
}

TEST(MapStage, IsCancelledBetweenFeatures) {
  DrawnMap drawn;
  for (int i = 0; i < 3000; ++i) drawn.add_house({i % 50 * 10 - 250, i / 50 * 8 - 250});
  double last = 0;
  Context context(1, [&](std::string_view /*stage*/, double done) { return (last = done) == 0; });
  EXPECT_THROW(generate(OsmText::recipe(), drawn.inputs(), context), Cancelled);
  EXPECT_LT(last, 0.5);
}

TEST(EmptyPlaces, AreBlamedOnWhatTheFileLacks) {
  const auto warnings_of = [](DrawnMap drawn, const std::string& mode) {
    Context context;
    warn_if_empty(drawn.city({"osm.mode=" + mode}), drawn.inputs(), context);
    return context.warnings();
  };
  DrawnMap footprints;
  footprints.add_house({0, 0});
  EXPECT_THAT(warnings_of(footprints, "mapped"), IsEmpty());
  EXPECT_THAT(warnings_of(footprints, "streets"), testing::ElementsAre(HasSubstr("osm.file has no streets")));
  DrawnMap streets;
  streets.add_street({-200, 0}, {200, 0});
  EXPECT_THAT(warnings_of(streets, "mapped"), testing::ElementsAre(HasSubstr("osm.file has no buildings")));
}

}  // namespace
}  // namespace cardo
