#include "mesh/build_scene.hpp"
#include "model/derived/ground.hpp"
#include "support/soaked.hpp"
#include "support/street_support.hpp"

namespace cardo {
namespace {

/// The heights of the upward faces of the street and terrain layers over a place.
struct Plumb {
  std::vector<double> street;
  std::vector<double> terrain;
};

Plumb plumb(const Scene& scene, Vec2 place) {
  Plumb hits;
  for (const Chunk& chunk : scene.chunks) {
    for (const Primitive& primitive : chunk.primitives) {
      for (std::size_t i = 0; i < primitive.indices.size() && primitive.layer <= Layer::Street; i += 3) {
        const auto corner = [&](int k) { return primitive.vertices[primitive.indices[i + k]].position; };
        const auto to = [&](int k) { return Vec2(corner(k).x, -corner(k).z) + chunk.origin - place; };
        const std::array weights{cross(to(1), to(2)), cross(to(2), to(0)), cross(to(0), to(1))};
        if (std::ranges::min(weights) <= 0) continue;
        const double height = (weights[0] * corner(0).y + weights[1] * corner(1).y + weights[2] * corner(2).y) /
                              (weights[0] + weights[1] + weights[2]);
        (primitive.layer == Layer::Street ? hits.street : hits.terrain).push_back(height);
      }
    }
  }
  return hits;
}

/// The roads on a slope, with nothing else to mesh.
City roads_on(double slope, const std::vector<Vec2>& nodes, const std::vector<GivenEdge>& edges) {
  Recipe recipe = recipe_with(
      {"size=400", "streets.method=none", "vegetation.density=0", "buildings.density=0", "terrain.water=none"});
  for (const Vec2 node : nodes) recipe.streets.nodes.points.push_back({node.x, node.y});
  recipe.streets.edges = edges;
  return city_from(recipe, 0, {land_of(400, [&](Vec2 at) { return 200 + slope * at.y; })});
}

/// Near the origin, every street has exactly one surface, at its own height.
void expect_paved(const City& city) {
  expect_sound(city);
  Context context;
  const Scene scene = build_scene(city, context);
  for (const Street& street : city.network.streets) {
    const Polyline line = metres(street.points);
    for (int i = 1; i < count_of(line); ++i) {
      for (const double left : {-0.46, -0.2, 0.017, 0.2, 0.46}) {
        const Vec2 at =
            Pose{mix(line[i - 1], line[i], 0.43), unit(line[i] - line[i - 1])}.offset(0, left * street.section.width);
        if (length(at) > 50) continue;
        const Plumb hits = plumb(scene, at);
        ASSERT_EQ(hits.street.size(), 1U) << at.x << ", " << at.y;
        ASSERT_TRUE(hits.terrain.empty()) << at.x << ", " << at.y;
        ASSERT_NEAR(hits.street[0], mix(street.heights[i - 1], street.heights[i], 0.43), 0.45) << at.x << ", " << at.y;
      }
    }
  }
}

TEST(JunctionMesh, HoldsForThreeToSixUnequalArmsOnASlope) {
  for (int trial = 0; trial < 24; ++trial) {
    SCOPED_TRACE(trial);
    const int arms = 3 + trial % 4;
    std::vector<Vec2> nodes{{0, 0}};
    std::vector<GivenEdge> edges;
    for (int i = 0; i < arms; ++i) {
      const Random draw = Random(trial).with(i);
      nodes.push_back(direction_at(trial + 2 * kPi * (i + draw.range("turn", 0, 0.55)) / arms) * 150.0);
      edges.push_back({0, i + 1, draw.range("width", 5, 30)});
    }
    const City city = roads_on(0.12, nodes, edges);
    ASSERT_EQ(count_of(city.network.streets), arms);
    expect_paved(city);
  }
}

TEST(JunctionMesh, HoldsForJunctionsAFewMetresApart) {
  for (const double gap : {4.5, 7.0, 12.0, 20.0}) {
    SCOPED_TRACE(gap);
    const City city = roads_on(0.12, {{0, -150}, {0, 150}, {0, 0}, {-150, 20}, {0, gap}, {140, 60}},
                               {{0, 1, 16}, {2, 3, 24}, {4, 5, 8}});
    ASSERT_EQ(city.network.streets.size(), 5U);
    expect_paved(city);
  }
}

TEST(JunctionMesh, FollowsARampAlongALongTaper) {
  const City city = soaked_city("long-taper");
  const Vec2 place(860, -1110);
  Context context;
  const Scene scene = build_scene(city, context, {.region = Box::around(place, 40)});
  EXPECT_NEAR(plumb(scene, place).street.at(0), Ground(city).height_at(place), 0.2);
}

TEST(Parapets, DoNotOverlapInOnePlaneRoundATurningCircle) {
  Context context;
  const Scene scene = build_scene(soaked_city("bridge-end"), context, {.region = Box::around({-24, -30}, 15)});
  int doubled = 0;
  for (const Vec2 along : circle({-24, -30}, 1, 16)) {
    for (int step = 0; step < 60; ++step) {
      std::vector<double> heights =
          plumb(scene, along + (along - Vec2(-24, -30)) * (5.5 + 0.04 * step) + Vec2(0.011, 0.007)).street;
      std::ranges::sort(heights);
      for (int i = 1; i < count_of(heights); ++i) {
        doubled += heights[i] - heights[i - 1] < 0.02 ? 1 : 0;
        EXPECT_GT(heights[i] - heights[i - 1], 0.002);
      }
    }
  }
  EXPECT_GT(doubled, 0) << "no place was tried where two bars overlap";
}

TEST(RetainingWalls, LeaveThePavementLevelRoundABend) {
  const City city = roads_on(0.5, {{-150, -30}, {0, 0}, {150, -30}}, {{0, 1, 14}, {1, 2, 14}});
  const Street& street = city.network.streets.at(0);
  ASSERT_FALSE(street.walls.empty());
  const Ground ground(city);
  const Polyline centre = metres(street.points);
  for (const double side : {-7.0, 7.0}) {
    for (const Vec2 at : offset(centre, side)) {
      EXPECT_NEAR(ground.height_at(at), ground.height_at(pose_at(centre, nearest_station(centre, at)).at), 0.2);
    }
  }
}

TEST(RetainingWalls, HoldASteepHillsideAtThePavement) {
  const City city = roads_on(0.5, {{-150, 0}, {150, 0}}, {{0, 1, 12}});
  ASSERT_TRUE(city.network.streets.at(0).has_wall(15, true) && city.network.streets.at(0).has_wall(15, false));
  Context context;
  const Scene scene = build_scene(city, context);
  for (const double side : {-1.0, 1.0}) {
    EXPECT_NEAR(plumb(scene, {1.3, side * 5.5}).street.at(0), 200, 0.2);
    EXPECT_NEAR(plumb(scene, {1.3, side * 7.5}).terrain.at(0), 200 + side * 3.75, 0.3);
    EXPECT_GT(plumb(scene, {1.3, side * 6.5}).street.at(0), side > 0 ? 203.4 : 201) << "the top of the wall";
  }
  EXPECT_TRUE(roads_on(0.1, {{-150, 0}, {150, 0}}, {{0, 1, 12}}).network.streets.at(0).walls.empty());
}

}  // namespace
}  // namespace cardo
