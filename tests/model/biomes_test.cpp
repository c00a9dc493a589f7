#include "model/derived/biomes.hpp"

#include <gtest/gtest.h>

namespace cardo {
namespace {

TEST(Biomes, ChangeOnlyWithinTheReachOfChangedLand) {
  const Box bounds = Box::around({0, 0}, 400);
  const City level{
      .terrain = Terrain{Field(bounds, 5, 50), Field(bounds, 50, 600), Field(bounds, 50, 600), Field(bounds, 50)}};
  const Biomes before(level);
  for (const Vec2 hill : {Vec2(0, 0), Vec2(340, 0), Vec2(-370, -340)}) {
    City raised = level;
    Field& height = raised.terrain.edit().height;
    height.samples()[height.nearest_sample(hill)] += 30;
    const Biomes after(raised);
    const Box reach = Biomes::reach_of(Box::around(hill, 5), raised.terrain);
    int changed = 0;
    for (int i = 0; i < 41 * 41; ++i) {
      const Vec2 at = bounds.nearest(hill + 4.0 * Vec2(i % 41 - 20, i / 41 - 20));
      if (before.at(at).moisture == after.at(at).moisture) continue;
      ++changed;
      EXPECT_GE(reach.depth_of(at), 0) << at.x << ", " << at.y;
    }
    EXPECT_GT(changed, 0);
  }
}

}  // namespace
}  // namespace cardo
