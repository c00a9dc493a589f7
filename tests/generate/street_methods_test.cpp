#include <set>

#include "generate/streets/local_streets/l_system.hpp"
#include "model/records/plan_hash.hpp"
#include "support/street_support.hpp"

namespace cardo {
namespace {

constexpr const char* kOneCell = "streets.main_roads=none";
const double kSkip = std::nan("");

class EachStreetMethod : public testing::TestWithParam<std::string> {};

TEST_P(EachStreetMethod, IsSoundOnFlatHillyAndCoastalLand) {
  for (const std::string land : {"plains", "hills", "coast"}) {
    SCOPED_TRACE(land);
    const City city = city_from(recipe_with({"streets.method=" + GetParam(), "terrain.template=" + land}));
    expect_sound(city);
    EXPECT_GT(city.buildings.size(), 700U);
    EXPECT_GT(loops_in(city), 25);
  }
}

TEST_P(EachStreetMethod, FillsAMapWithNoMainRoads) {
  const City city = flat_town({"streets.method=" + GetParam(), kOneCell});
  expect_sound(city);
  EXPECT_GT(city.network.score.reach, 0.9);
  EXPECT_GT(loops_in(city), 50);
}

TEST_P(EachStreetMethod, KeepsOffForbiddenGround) {
  const auto is_black = [](Vec2 at) { return at.x > 450 || distance(at, Vec2(-250, 200)) < 160; };
  const City city =
      flat_town({"streets.method=" + GetParam(), "streets.boundary_map=map",
                 "streets.boundary=[[-900,-300],[900,-300],[900,900],[-900,900]]"},
                {.pictures = {{"map", picture_of(1400, [&](Vec2 at) { return is_black(at) ? 0.03 : 1; })}}});
  expect_sound(city);
  EXPECT_GT(city.buildings.size(), 600U);
  const auto is_forbidden = [&](Point at) { return is_black(metres(at)) || at.y < -300'000; };
  for (const Street& street : city.network.streets) ASSERT_TRUE(std::ranges::none_of(street.points, is_forbidden));
  for (const Building& building : city.buildings)
    ASSERT_TRUE(std::ranges::none_of(building.footprint[0], is_forbidden));
}

TEST_P(EachStreetMethod, IsTheSameOnAnyNumberOfThreads) {
  const Recipe recipe = recipe_with({"streets.method=" + GetParam(), "size=1200"});
  EXPECT_EQ(plan_hash(city_from(recipe, 1)), plan_hash(city_from(recipe, 2)));
}

INSTANTIATE_TEST_SUITE_P(Streets, EachStreetMethod,
                         testing::Values("growth", "voronoi", "turtle", "colonization", "grammar", "noise-grid"));

City grown(const std::string& patterns, const Inputs& inputs = {}) {
  return flat_town({kOneCell, "streets.growth.bends=0", "streets.growth.patterns=" + patterns}, inputs);
}

TEST(Growth, ARasterHasItsAngleAndBlockSize) {
  const City city = grown(R"([{"angle": 30, "block_length": 130, "block_width": 60}])");
  const Vec2 axis = direction_at(radians(30));
  EXPECT_LT(mean_along(city, [&](Pose at) { return degrees_off(at.heading, axis); }), 1);
  const auto off_the_lines = [&](Pose at) {
    return std::abs(dot(at.heading, axis)) > 0.7 ? std::abs(std::remainder(cross(axis, at.at), 60))
                                                 : std::abs(std::remainder(dot(axis, at.at), 130));
  };
  EXPECT_LT(mean_along(city, off_the_lines), 1.5);
}

TEST(Growth, RadialAndPopulationPatternsPointAtTheirCentres) {
  const City radial = grown(R"([{"type": "radial", "centre": [250, -100]}])");
  EXPECT_LT(mean_along(radial, [](Pose at) { return degrees_off(at.heading, at.at - Vec2(250, -100)); }), 7);
  const City seeking = grown(R"([{"type": "population"}])");
  EXPECT_LT(mean_along(seeking,
                       [&](Pose at) { return degrees_off(at.heading, seeking.districts->rank.gradient(at.at, 60)); }),
            9);
}

TEST(Growth, AContourPatternFollowsTheLand) {
  const Vec2 summit(-300, 400);
  const City city =
      grown(R"([{"type": "contour"}])", {land_of(1400, [&](Vec2 at) { return 100 - 0.03 * distance(at, summit); })});
  EXPECT_LT(mean_along(city, [&](Pose at) { return degrees_off(at.heading, at.at - summit); }), 7);
}

TEST(Growth, AMapFromWhiteToBlackTurnsTheStreetsAcrossTheMap) {
  const auto bearing_at = [](const City& city, double x) {
    return mean_along(city,
                      [&](Pose at) { return std::abs(at.at.x - x) < 70 ? degrees_off(at.heading, {1, 0}) : kSkip; });
  };
  const auto town_with = [](auto grey) {
    return grown(R"([{"angle": 0, "map": "west"}, {"angle": 36, "map": "east"}])",
                 {.pictures = {{"west", picture_of(1400, grey)},
                               {"east", picture_of(1400, [&](Vec2 at) { return 1 - grey(at); })}}});
  };
  const City gradual = town_with([](Vec2 at) { return 0.5 - at.x / 1400; });
  for (const double x : {-500, -250, 0, 250, 500}) EXPECT_NEAR(bearing_at(gradual, x), 36 * (0.5 + x / 1400), 4) << x;
  const City sharp = town_with([](Vec2 at) { return at.x < 0 ? 1 : 0; });
  EXPECT_LT(bearing_at(sharp, -200), 4);
  EXPECT_GT(bearing_at(sharp, 200), 32);
}

TEST(Growth, APatternHoldsInItsRadiusOrItsNoiseAndByItsWeight) {
  const auto bearing = [](const City& city, Interval radii) {
    return mean_along(city, [&](Pose at) {
      return length(at.at) > radii.low && length(at.at) < radii.high ? degrees_off(at.heading, {1, 0}) : kSkip;
    });
  };
  const City ringed = grown(R"([{}, {"angle": 30, "radius": 350, "weight": 50}])");
  EXPECT_GT(bearing(ringed, {0, 230}), 26);
  EXPECT_LT(bearing(ringed, {420, 900}), 4);
  EXPECT_NEAR(bearing(grown(R"([{}, {"angle": 40, "weight": 3}])"), {0, 900}), 30, 3);
  EXPECT_NEAR(bearing(grown(R"([{}, {"angle": 30, "noise": 500, "weight": 5}])"), {0, 900}), 15, 8);
}

TEST(Growth, ZigzagsUpAHillThatIsTooSteepToClimb) {
  const auto climb = [](const std::string& limit) {
    const City city =
        flat_town({kOneCell, "sites.centre=[0,-300]", "streets.growth.turn_limit=" + limit, "districts.coverage=1"},
                  {land_of(1400, [](Vec2 at) { return 10 + 0.28 * std::max(0.0, at.y + 100); })});
    expect_sound(city);
    double highest = 0;
    for (const Street& street : city.network.streets) highest = std::max(highest, std::ranges::max(street.heights));
    return highest;
  };
  EXPECT_GT(climb("10"), climb("0") + 40);
}

TEST(Voronoi, HasThreeWayJunctionsAndEvensOutWithRelaxation) {
  const auto unevenness = [](const City& city) {
    std::vector<double> areas;
    for (const Block& block : city.blocks) {
      if (length(centroid_of(block.shape.rings[0])) < 480) areas.push_back(area_of(block.shape.rings));
    }
    std::ranges::sort(areas);
    return areas[areas.size() * 4 / 5] / areas[areas.size() / 5];
  };
  const City relaxed =
      flat_town({kOneCell, "streets.method=voronoi", "streets.voronoi.sites=random", "streets.voronoi.relaxation=12"});
  EXPECT_GT(share_with_arms(relaxed, 3), 0.8);
  EXPECT_GT(unevenness(flat_town(
                {kOneCell, "streets.method=voronoi", "streets.voronoi.sites=random", "streets.voronoi.relaxation=0"})),
            1.4 * unevenness(relaxed));
  const City grid = flat_town(
      {kOneCell, "streets.method=voronoi", "streets.voronoi.sites=jittered-grid", "streets.voronoi.jitter=0"});
  EXPECT_LT(mean_along(grid, [](Pose at) { return degrees_off(at.heading, {1, 0}); }), 1);
}

TEST(Turtle, WithoutBranchesIsAStar) {
  const City star =
      flat_town({kOneCell, "streets.method=turtle",
                 R"(streets.turtle={"roots":1,"starts":5,"depth":0,"segments":3,"length":100,"variance":0})",
                 "streets.dead_ends=1"});
  ASSERT_EQ(star.network.streets.size(), 5U);
  for (const Street& street : star.network.streets) EXPECT_NEAR(length_of(metres(street.points)), 300, 0.1);
}

TEST(Turtle, ClosesALoopThatAnLSystemDraws) {
  const City city =
      flat_town({kOneCell, "streets.method=turtle", "streets.corner_radius=0",
                 R"(streets.turtle={"roots":1,"axiom":"SSSS","rules":[["S","FF+"]],"length":80,"variance":0})"});
  EXPECT_EQ(loops_in(city), 1);
  ASSERT_EQ(city.network.streets.size(), 4U);
  EXPECT_NEAR(length_of(metres(city.network.streets[0].points)), 160, 0.1);
}

TEST(LSystem, HasWeightsContextsAndACap) {
  const auto expand = [](const std::string& axiom, const std::vector<Rule>& rules, int iterations, int cap = 1000) {
    return expand_l_system({.axiom = axiom, .rules = rules, .iterations = iterations, .max_symbols = cap}, Random(1));
  };
  EXPECT_EQ(expand("A", {{"A", "AB"}, {"B", "A"}}, 4), "ABAABABA");
  EXPECT_EQ(expand("A", {{"A", "AA"}}, 99, 20).size(), 16U);
  EXPECT_EQ(expand("B[+A]A-A", {{"A", "x"}, {"A", "y", 1, "B"}}, 1), "B[+y]y-x");
  EXPECT_EQ(expand("A[C]+BA[B]C", {{"A", "z", 1, "", "B"}}, 1), "z[C]+BA[B]C");
  EXPECT_NEAR(
      static_cast<double>(std::ranges::count(expand(std::string(1000, 'A'), {{"A", "x", 3}, {"A", "y", 1}}, 1), 'x')),
      750, 50);
  EXPECT_THAT([] { flat_town({"streets.turtle.axiom=F]["}); }, refuses("its brackets do not match"));
  EXPECT_THAT([] { flat_town({"streets.turtle.axiom=F", R"(streets.turtle.rules=[["FF","F"]])"}); },
              refuses("it takes one letter"));
}

TEST(Colonization, StartsAtItsRootAndTurnsSquarely) {
  for (const std::string mode : {"average", "nearest"}) {
    const City city = flat_town({kOneCell, "streets.method=colonization", "streets.colonization.mode=" + mode,
                                 "streets.corner_radius=0", "streets.width=7.5", "streets.root=[100,50]",
                                 R"(streets.colonization={"direction":20,"sharpest_turn":0})"});
    EXPECT_LT(mean_along(city, [](Pose at) { return degrees_off(at.heading, direction_at(radians(20))); }), 2) << mode;
    EXPECT_EQ(city.network.streets[0].section.width, 7.5);
    const Vec2 first = Vec2(100, 50) + direction_at(radians(20)) * 20.0;
    EXPECT_TRUE(std::ranges::any_of(city.network.streets, [&](const Street& street) {
      return distance_to_line(metres(street.points), first) < 0.1;
    }));
    for (const Node& node : city.network.nodes) {
      const auto heading = [&](int arm) { return pose_at(city.network.line_of(node.arms[arm]), 0).heading; };
      EXPECT_FALSE(node.arms.size() == 2 && dot(heading(0), heading(1)) < -0.99) << "a node inside a straight run";
    }
  }
}

TEST(Colonization, JoinsItsLooseEnds) {
  const auto loops = [](const std::string& join) {
    return loops_in(flat_town({kOneCell, "streets.method=colonization", "streets.colonization.join=" + join}));
  };
  EXPECT_GT(loops("130"), 1.5 * loops("0"));
}

TEST(Grammar, CutsStraightStreetsByItsRules) {
  const City usual = flat_town({kOneCell, "streets.method=grammar"});
  EXPECT_GT(share_with_arms(usual, 3), 0.5);
  const auto straight = [](const Street& street) {
    return length_of(metres(street.points)) <
           1.01 * distance(metres(street.points.front()), metres(street.points.back()));
  };
  EXPECT_GT(std::ranges::count_if(usual.network.streets, straight), 0.9 * count_of(usual.network.streets));
  EXPECT_LT(loops_in(flat_town({kOneCell, "streets.method=grammar", R"(streets.grammar.rules=[["Q","Q"],["T","T"]])"})),
            6);
  EXPECT_THAT([] { flat_town({R"(streets.grammar.rules=[["T","QQ"]])"}); }, refuses("always leaves a T"));
}

TEST(NoiseGrid, RunsRoadsTheLengthOfTheMapOnTenMetreCells) {
  const City city = flat_town({"streets.method=noise-grid"});
  for (const Node& node : city.network.nodes) {
    EXPECT_EQ(std::abs(node.at.x) % 10'000, 5000);
    EXPECT_TRUE(node.arms.size() < 3 || std::abs(node.at.y) % 10'000 == 5000) << node.at.y;
  }
  EXPECT_GE(std::ranges::count(city.network.nodes, true, &Node::exit), 16);
  EXPECT_LT(mean_along(city, [](Pose at) { return std::abs(at.heading.y); }), 1e-3);
  EXPECT_LT(1.5 * loops_in(flat_town({"streets.method=noise-grid", "streets.noise_grid.cross_threshold=0.3"})),
            loops_in(city));
}

std::set<Id> street_ids(const City& city, Box box) {
  std::set<Id> ids;
  for (const Street& street : city.network.streets) {
    if (street.kind == StreetClass::Local && box.contains(metres(street.points[1]))) ids.insert(street.id);
  }
  return ids;
}

TEST(Areas, ChangeOnlyTheirOwnCells) {
  const Box east{{20, -700}, {700, 700}};
  const Box west{{-700, -700}, {-20, 700}};
  const std::vector<std::string> halves{"streets.nodes=[[0,-700],[0,700]]", "streets.edges=[[0,1]]",
                                        "streets.block_size=1.3"};
  const City usual = flat_town(halves);
  const auto with_area = [&](const std::string& area) {
    return flat_town(flatten<std::string>({halves, {"streets.areas=[" + area + "]"}}));
  };
  EXPECT_EQ(plan_hash(with_area(R"({"at":[100,0]})")), plan_hash(usual)) << "an area starts from the city's values";
  for (const std::string own : {R"("seed":4)", R"("method":"voronoi")", R"("block_size":1)"}) {
    const City city = with_area(R"({"at":[100,0],)" + own + "}");
    EXPECT_EQ(street_ids(city, west), street_ids(usual, west)) << own;
    EXPECT_NE(street_ids(city, east), street_ids(usual, east)) << own;
  }
}

TEST(Areas, CanBeDistricts) {
  const City city = flat_town({"size=2000", R"(streets.areas=[{"district":"centre","width":17}])"});
  for (const Street& street : city.network.streets) {
    const double rank = city.districts->rank.at(metres(street.points[1]));
    if (street.kind != StreetClass::Local || (rank > 0.03 && rank < 0.4)) continue;
    EXPECT_EQ(street.section.width == 17, rank <= 0.03);
  }
}

}  // namespace
}  // namespace cardo
