#include "generate/lots/lost_land.hpp"
#include "generate/lots/lot_method.hpp"
#include "geometry/overlap.hpp"
#include "model/derived/frontage.hpp"
#include "support/property.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

TaggedPolygon block_of(const Ring& ring) { return {{ring}, {std::vector<std::uint8_t>(ring.size(), kLocalFrontage)}}; }

LotRules rules_of(double frontage, double depth, double irregularity) {
  return {.frontage = frontage, .depth = depth, .irregularity = irregularity};
}

TEST(ObbLots, MakeTwoRowsInAPlainBlock) {
  const Parcels lots = obb_lots(block_of(ring_of({{0, 0}, {120, 56}})), rules_of(15, 28, 0), Random(1));
  EXPECT_EQ(lots.size(), 16U);
  for (const TaggedPolygon& lot : lots) EXPECT_GE(frontage_length(lot), 14.9);
}

TEST(ObbLots, FollowTheSplitRatioAndDepthLimit) {
  LotRules rules = rules_of(15, 28, 0);
  rules.split_ratio = 0.25;
  rules.max_splits = 1;
  const Parcels lots = obb_lots(block_of(ring_of({{0, 0}, {120, 28}})), rules, Random(1));
  ASSERT_EQ(lots.size(), 2U);
  EXPECT_NEAR(std::min(area_of(lots[0].rings), area_of(lots[1].rings)), 30 * 28, 1);
}

TEST(SkeletonLots, MeetBackToBackAtTheMiddle) {
  int crossing = 0;
  const Parcels lots = skeleton_lots(block_of(ring_of({{0, 0}, {200, 50}})), rules_of(10, 28, 0.5), Random(1));
  for (const TaggedPolygon& lot : lots) {
    const Box box = bounds_of(lot.rings[0]);
    if (box.low.x < 30 || box.high.x > 170) continue;
    ++crossing;
    EXPECT_NEAR(box.size().y, 25, 0.01);
    EXPECT_NEAR(area_of(lot.rings), box.size().x * 25, 0.1) << "cut square to the street";
  }
  EXPECT_GT(crossing, 22);
}

TEST(PerimeterLots, FillEachSideRoundACourtyard) {
  double frontage = 0;
  double courtyard = 0;
  Interval fronts{kInfinity, 0};
  for (const TaggedPolygon& lot :
       perimeter_lots(block_of(ring_of({{0, 0}, {160, 90}})), rules_of(14, 20, 0.5), Random(1))) {
    const double own = frontage_length(lot);
    frontage += own;
    if (own == 0) courtyard += area_of(lot.rings);
    if (fronts_of(lot).size() == 1) fronts = {std::min(fronts.low, own), std::max(fronts.high, own)};
  }
  EXPECT_NEAR(frontage, 500, 0.1);
  EXPECT_NEAR(courtyard, 120 * 50, 20);
  EXPECT_GT(fronts.high, 1.7 * fronts.low);
}

TEST(LostLand, IsGivenBackOnlyWhenItIsTooMuch) {
  const TaggedPolygon block = block_of(ring_of({{0, 0}, {100, 30}}));
  const auto halves = [](double gap) {
    return Parcels{block_of(ring_of({{0, 0}, {50, 30}})), block_of(ring_of({{50 + gap, 0}, {100, 30}}))};
  };
  EXPECT_TRUE(with_lost_land(block, halves(0.05)) == halves(0.05));

  Parcels lots = with_lost_land(block, halves(0.08));
  ASSERT_EQ(lots.size(), 3U);
  EXPECT_NEAR(area_of(lots.back().rings), 2.4, 0.1);
  lots.pop_back();
  EXPECT_TRUE(lots == halves(0.08));
}

TEST(LostLand, IsNotTakenFromANeighbour) {
  const auto yard = [](const Box& box) {
    return TaggedPolygon{{ring_of(box)}, {std::vector<std::uint8_t>(4, kNoFrontage)}};
  };
  const Parcels lots =
      with_lost_land(block_of(ring_of({{0, 0}, {400, 60}})), {yard({{0, 10}, {400, 30}}), yard({{0, 30}, {400, 50}})});
  ASSERT_EQ(lots.size(), 4U);
  EXPECT_LT(shared_area(lots[0].rings, lots[1].rings), 0.25);
}

void assert_well_cut(CutLots* cut, Random random) {
  const Ring ring = random_star(random, {0, 0}, 35, 70);
  double area = 0;
  double fronting = 0;
  const Parcels lots = cut(block_of(ring), rules_of(15, 28, random.unit("irregularity")), random);
  for (const TaggedPolygon& lot : lots) {
    RC_ASSERT(is_valid(lot.rings));
    area += area_of(lot.rings);
    if (frontage_length(lot) > 4) fronting += area_of(lot.rings);
  }
  RC_ASSERT(lots.size() > 4U);
  RC_ASSERT(std::abs(area - area_of(ring)) < 2);
  RC_ASSERT(fronting > 0.5 * area);
}

TEST(LotMethods, CoverAnyBlockAndMostlyFrontItsStreets) {
  for (CutLots* cut : {obb_lots, longest_edge_lots, grammar_lots, perimeter_lots, skeleton_lots, scattered_lots})
    for_any_random([&](Random random) { assert_well_cut(cut, random); });
}

TEST(LotMethods, CopeWithRareBlocks) {
  EXPECT_NO_THROW(assert_well_cut(skeleton_lots, Random(23625))) << "a remainder that touches itself";
  EXPECT_NO_THROW(assert_well_cut(perimeter_lots, Random(44664))) << "a lot at the northern tip";
  EXPECT_NO_THROW(assert_well_cut(grammar_lots, Random(28472))) << "four idle rules in a row";
  EXPECT_NO_THROW(assert_well_cut(longest_edge_lots, Random(773293268387512023ULL))) << "deep yards";
  EXPECT_NO_THROW(assert_well_cut(scattered_lots, Random(56013))) << "many sides that each lose a millimetre";
  EXPECT_NO_THROW(assert_well_cut(perimeter_lots, Random(107979))) << "scraps between the strips";
  for (const int seed : {112844, 193383, 248481, 256871})
    EXPECT_NO_THROW(assert_well_cut(grammar_lots, Random(seed))) << "cuts along the streets, with seed " << seed;
}

class LotMethod : public testing::TestWithParam<std::string> {};

TEST_P(LotMethod, MakesASoundFullTown) {
  for (const std::string preset : {"downtown", "hill-town"}) {
    const City city = city_with({"preset=" + preset, "size=900", "lots.method=" + GetParam()});
    expect_sound(city);
    EXPECT_GT(city.buildings.size(), 250U) << preset;
  }
}

TEST_P(LotMethod, KeepsToTheLimits) {
  const City city = city_with({"size=900", "civic.buildings=none", "lots.method=" + GetParam(), "lots.min_area=300",
                               "lots.max_area=900", "lots.min_frontage=10"});
  int built = 0;
  for (const Building& building : city.buildings) {
    if (building.use == Use::Farm) continue;
    ++built;
    const TaggedPolygon& lot = city.lots[building.lot].shape;
    EXPECT_THAT(area_of(lot.rings), testing::AllOf(testing::Ge(300), testing::Le(900)));
    EXPECT_GE(frontage_length(lot), 10);
  }
  EXPECT_GT(built, 150);
}

INSTANTIATE_TEST_SUITE_P(All, LotMethod,
                         testing::Values("obb", "longest-edge", "grammar", "perimeter", "skeleton", "scatter"));

}  // namespace
}  // namespace cardo
