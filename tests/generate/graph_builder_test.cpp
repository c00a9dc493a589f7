#include "generate/streets/graph/graph_builder.hpp"
#include "generate/check.hpp"
#include "generate/lots/blocks.hpp"
#include "generate/streets/graph/assembly.hpp"
#include "generate/streets/levels.hpp"
#include "support/property.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

/// Flat at 10 m, with water east of x = 300 and a steep hill west of x = -300.
const City& test_land() {
  static const City city = [] {
    Terrain made{Field(Box::around({0, 0}, 500), 5), Field(Box::around({0, 0}, 500), 5)};
    made.height.fill([](Vec2 at) { return 10 + 0.5 * std::max(0.0, -300 - at.x); });
    made.shore.fill([](Vec2 at) { return std::abs(at.x - 340) - 40; });
    made.waterfront = made.shore;
    made.water_level = Field(made.bounds(), 500, -20);
    const Field rank(made.bounds(), 500);
    return City{.terrain = made, .districts = Districts{.rank = rank}};
  }();
  return city;
}

Proposal straight(Vec2 from, Vec2 to, StreetClass kind = StreetClass::Local) {
  return {resample({from, to}, 10), {kind}};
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

TEST_F(Builder, ReplacesAJunctionWithARoundaboutIfThereIsRoom) {
  const int knot = builder.add(straight({0, 120}, {0, -5})).value().end;
  EXPECT_FALSE(builder.make_roundabout(knot, 90));
  ASSERT_TRUE(builder.make_roundabout(knot, 21));
  EXPECT_FALSE(builder.nearest_street({0, 0}, 20.5));
  EXPECT_EQ(std::ranges::count_if(builder.edges(), [](const auto& edge) { return edge.spec.roundabout; }), 3);
}

/// Makes a network and its blocks of whatever the builder took, and checks them.
void require_sound(const GraphBuilder& builder) {
  City city = test_land();
  std::vector<StreetLine> pieces;
  for (const GraphBuilder::Edge& edge : builder.edges()) {
    if (!edge.line.empty()) pieces.push_back({edge.line, edge.spec});
  }
  remove_stranded(pieces, city);
  RC_ASSERT(!pieces.empty());
  Context context(1);
  city.network = assemble(pieces, city);
  set_levels(city.network, city.terrain, context);
  city.blocks = make_blocks(city, context);
  for (const Fault& fault : faults_of(city))
    RC_FAIL(fault.kind + " at " + std::to_string(fault.at.x) + ", " + std::to_string(fault.at.y));
}

TEST(AnyProposals, GiveASoundNetworkAndBlocks) {
  for_any_random([](Random random) {
    GraphBuilder builder(test_land(), test_land().bounds(), random.unit("crossroads"));
    for (int i = 0; i < 80; ++i) {
      const auto place = [&](int k) {
        return Vec2(random.with(i, k).range("x", -400, 200), random.with(i, k).range("y", -250, 250));
      };
      builder.add_through({smooth(resample({place(0), place(1), place(2)}, 10), i % 40)});
    }
    require_sound(builder);
  });
}

void propose_degenerate_streets(Random random) {
  GraphBuilder builder(test_land(), test_land().bounds());
  const StreetSpec spec{.width = random.range("width", 5, 20), .given = random.chance("given", 0.5)};
  builder.add({{{-100, 0}, {100, 0}}, spec});
  for (const Polyline& line :
       {Polyline{}, Polyline{{3, 3}}, Polyline{{0, 0}, {kInfinity, 0}}, Polyline{{0, 0}, {std::nan(""), 5}}}) {
    RC_ASSERT(!builder.add({line, spec}));
  }
  // Ends on a coarse grid coincide, overlap and cross at nodes, exactly or within a millimetre or a few metres.
  for (int i = 0; i < 60; ++i) {
    Polyline line;
    for (int k = 0; k < 2 + i % 2; ++k) {
      const Random draw = random.with(i, k);
      const Vec2 nudge =
          Vec2(draw.range("dx", -1, 1), draw.range("dy", -1, 1)) * draw.pick("nudge", std::array{0.0, 0.0, 0.001, 4.0});
      line.push_back(Vec2(draw.integer("x", -2, 2), draw.integer("y", -2, 2)) * 90.0 + nudge);
    }
    builder.add_through({.line = line, .spec = spec, .snap = 4, .spacing = 0});
  }
  require_sound(builder);
}

TEST(DegenerateProposals, GiveASoundNetworkAndBlocks) { for_any_random(propose_degenerate_streets, 4); }

TEST(DegenerateProposals, DoNotCrossBesideAJunction) {
  EXPECT_NO_THROW(propose_degenerate_streets(Random(17776155881626551209ULL)));
}

TEST(DegenerateProposals, MeetABendAtAnOpenAngle) { EXPECT_NO_THROW(propose_degenerate_streets(Random(1374197))); }

TEST(DegenerateProposals, DoNotCrossAStreetInLineWithThem) {
  EXPECT_NO_THROW(propose_degenerate_streets(Random(6759)));
}

}  // namespace
}  // namespace cardo
