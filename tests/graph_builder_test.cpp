#include "streets/graph_builder.hpp"

#include "pipeline/check.hpp"
#include "property.hpp"
#include "streets/levels.hpp"

namespace cardo {
namespace {

/// Flat at 10 m, with water east of x = 300 and a steep hill west of x = -300.
const Terrain& test_land() {
  static const Terrain terrain = [] {
    Terrain made{Field(Box::around({0, 0}, 500), 5), Field(Box::around({0, 0}, 500), 5)};
    made.height.fill([](Vec2 at) { return 10 + 0.5 * std::max(0.0, -300 - at.x); });
    made.shore.fill([](Vec2 at) { return std::abs(at.x - 340) - 40; });
    made.waterfront = made.shore;
    made.water_level = Field(made.bounds(), 500, -20);
    return made;
  }();
  return terrain;
}

Proposal straight(Vec2 from, Vec2 to, StreetClass kind = StreetClass::Local) {
  return {resample({from, to}, 10), kind};
}

class Builder : public testing::Test {
 protected:
  Builder() { builder.add(straight({-100, 0}, {100, 0})); }
  Vec2 end_of(const Proposal& proposal) { return metres(builder.knots()[builder.add(proposal).value().end].at); }

  GraphBuilder builder{test_land(), test_land().bounds()};
};

TEST_F(Builder, StopsAtTheFirstStreetAndSplitsIt) {
  EXPECT_EQ(end_of(straight({10, 90}, {10, -90})), Vec2(10, 0));
  EXPECT_EQ(builder.knots().back().edges.size(), 3U);
  EXPECT_EQ(std::ranges::count_if(builder.edges(), [](const auto& edge) { return !edge.line.empty(); }), 3);
}

TEST_F(Builder, SnapsToANearbyJunction) {
  builder.add(straight({10, 90}, {10, -90}));
  EXPECT_EQ(end_of(straight({22, -90}, {22, 90})), Vec2(10, 0));
}

TEST_F(Builder, RefusesSharpAnglesAndCrowding) {
  EXPECT_FALSE(builder.add(straight({-90, 45}, {90, -10})));
  EXPECT_FALSE(builder.add(straight({-70, 22}, {70, 22})));
  EXPECT_TRUE(builder.add(straight({-70, 60}, {70, 60})));
}

TEST_F(Builder, RefusesToCutOffATinyBlock) {
  builder.add(straight({-100, 0}, {-40, 120}));
  EXPECT_FALSE(builder.add(straight({-60, 0}, {-95, 56})));
  EXPECT_TRUE(builder.add(straight({-10, 0}, {-75, 105})));
}

TEST_F(Builder, RefusesSteepLandAndTheMapsEdge) {
  EXPECT_FALSE(builder.add(straight({-280, 0}, {-400, 0})));
  EXPECT_FALSE(builder.add(straight({0, 400}, {0, 495})));
  EXPECT_TRUE(builder.add(straight({-400, -50}, {-400, 50})));
}

TEST_F(Builder, LetsOnlyMainRoadsCrossWater) {
  EXPECT_FALSE(builder.add(straight({250, 0}, {430, 0})));
  EXPECT_FALSE(builder.add(straight({250, 0}, {340, 0}, StreetClass::Arterial)));
  EXPECT_TRUE(builder.add(straight({250, 0}, {430, 0}, StreetClass::Arterial)));
}

TEST(AnyProposals, GiveASoundNetwork) {
  for_any_random([](Random random) {
    City city{.terrain = test_land()};
    GraphBuilder builder(city.terrain, city.bounds());
    for (int i = 0; i < 80; ++i) {
      const auto place = [&](int k) {
        return Vec2(random.with(i, k).range("x", -400, 200), random.with(i, k).range("y", -250, 250));
      };
      builder.add_through({smooth(resample({place(0), place(1), place(2)}, 10), i % 40)});
    }
    builder.keep_best_part([](const GraphBuilder::Edge& edge) { return length_of(edge.line); });
    std::vector<Street> streets;
    for (const GraphBuilder::Edge& edge : builder.edges()) {
      if (!edge.line.empty()) streets.push_back({.section = {10, 6}, .points = snap(edge.line)});
    }
    RC_ASSERT(!streets.empty());
    city.network = connect(streets, city.bounds());
    set_levels(city.network, city.terrain);
    for (const Fault& fault : street_faults(city)) RC_FAIL(fault.kind);
  });
}

}  // namespace
}  // namespace cardo
