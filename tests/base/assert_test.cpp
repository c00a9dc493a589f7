#include "base/assert.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "base/grid.hpp"
#include "geometry/partition/skeleton.hpp"

namespace cardo {
namespace {

#ifdef CARDO_ASSERTIONS

TEST(AssertDeathTest, NamesTheConditionAndItsPlace) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  int count = 0;
  CARDO_ASSERT(++count == 1);
  EXPECT_EQ(count, 1);
  EXPECT_DEATH(CARDO_ASSERT(count == 2), "assert_test.cpp:[0-9]+: assertion failed: count == 2");
}

TEST(AssertDeathTest, GuardsGeometry) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const Ring clockwise{{0, 0}, {0, 1000}, {1000, 0}};
  EXPECT_DEATH(straight_skeleton({clockwise}), "assertion failed: .*area_of");
  EXPECT_DEATH(snap(Vec2(std::nan(""), 0)), "assertion failed: .*kGridReach");
  EXPECT_DEATH(Grid<int>(2, 2)(2, 0), "assertion failed: .*column < columns_");
}

#else

TEST(Assert, IsNotEvaluated) {
  int count = 0;
  CARDO_ASSERT(++count == 2);
  EXPECT_EQ(count, 0);
}

#endif

}  // namespace
}  // namespace cardo
