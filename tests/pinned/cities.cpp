// Cities that between them use every method, with their hashes. A deliberate change to a stage changes some of these.
// Anything else that does, such as a compiler, its options, the processor or the number of threads, is a fault.

#include <gtest/gtest.h>
#include <hwy/targets.h>
#include <tbb/global_control.h>

#include "generate/generate.hpp"
#include "model/records/plan_hash.hpp"

namespace cardo {
namespace {

struct Pin {
  const char* hash;
  Recipe recipe;
};

Recipe town(const char* hills, const char* water, const char* streets, const char* main_roads, const char* lots) {
  return {.size = {700, 700},
          .terrain = {.method = hills,
                      .relief = 60,
                      .warp = 0.3,
                      .water = water,
                      .hydraulic_erosion = 0.3,
                      .thermal_erosion = 0.3},
          .streets = {.style = {.method = streets}, .main_roads = main_roads},
          .lots = {.method = lots}};
}

/// A bent lane with a row of houses, from which a town grows.
Inputs hamlet() {
  RealMap map;
  map.features.push_back({"lane", {{"highway", "tertiary"}}, {{{9.997, 50}, {10, 50.0002}, {10.003, 50}}}});
  for (int i = -8; i <= 8; ++i) {
    const Vec2 at(10 + 0.0003 * i, 50.0004);
    map.features.push_back({"house",
                            {{"building", "yes"}},
                            {{at, at + Vec2(0.0002, 0), at + Vec2(0.0002, 0.0001), at + Vec2(0, 0.0001), at}}});
  }
  return {.map = std::make_shared<RealMap>(std::move(map))};
}

void expect_pinned(int threads) {
  const std::vector<Pin> pins{{"4907d3d7352d7f03", {.size = {900, 900}}},
                              {"38308fb1abc4f08e", town("diamond-square", "coast", "voronoi", "rings", "skeleton")},
                              {"6c08ea4fffdc3bc8", town("ridged", "none", "turtle", "boulevards", "longest-edge")},
                              {"b2ebfe47be5f9f87", town("worley", "island", "colonization", "routed", "scatter")},
                              {"77eae3c11c5848e3", town("perlin", "river", "grammar", "grid", "grammar")},
                              {"0c7ccabc8ebebaff", town("flat", "none", "noise-grid", "auto", "cells")},
                              {"f33bde5369b714c9", town("flat", "none", "growth", "grid", "perimeter")},
                              {"15dc981e8b5b298f", {.osm = {.file = "hamlet", .mode = "grow", .growth = 200}}}};
  for (const Pin& pin : pins) {
    Context context(threads);
    ASSERT_EQ(context.threads(), threads);
    const City city = generate(pin.recipe, hamlet(), context);
    EXPECT_GT(city.buildings.size(), 20U) << pin.hash;
    EXPECT_EQ(plan_hash(city), pin.hash);
  }
}

TEST(PinnedCities, AreTheSameOnAnyNumberOfThreads) {
  const tbb::global_control more_than_the_cores(tbb::global_control::max_allowed_parallelism, 8);
  for (const int threads : {1, 2, 8}) {
    SCOPED_TRACE(threads);
    expect_pinned(threads);
  }
}

TEST(PinnedCities, AreTheSameOnEveryInstructionSet) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    hwy::GetChosenTarget().Update(target);
    expect_pinned(1);
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace
}  // namespace cardo
