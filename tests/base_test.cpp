#include <gtest/gtest.h>

#include <atomic>

#include "base/context.hpp"
#include "base/error.hpp"
#include "base/math.hpp"
#include "base/noise.hpp"
#include "base/random.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

TEST(PortableMaths, AgreesWithTheCLibrary) {
  for (int i = -2000; i <= 2000; ++i) {
    const double x = i * 0.0137;
    EXPECT_NEAR(portable::sin(x), std::sin(x), 1e-11);
    EXPECT_NEAR(portable::cos(x), std::cos(x), 1e-11);
    EXPECT_NEAR(portable::atan2(x, 3 - x * x), std::atan2(x, 3 - x * x), 1e-11);
    EXPECT_NEAR(portable::exp(x) / std::exp(x), 1, 1e-11);
    EXPECT_NEAR(portable::pow(std::abs(x), 2.4), std::pow(std::abs(x), 2.4), 1e-7);
  }
}

TEST(Random, IsEvenAndKeyed) {
  std::array<int, 6> counts{};
  for (int i = 0; i < 60'000; ++i) ++counts.at(Random(7).integer(i, 0, 5));
  for (const int count : counts) EXPECT_NEAR(count, 10'000, 400);
  EXPECT_NE(Random(7).with(1, 2).bits("a"), Random(7).with(2, 1).bits("a"));
  EXPECT_NE(Random(7).bits("a"), Random(8).bits("a"));
}

TEST(Noise, VectorsGiveTheSameBitsAsScalars) {
  const Noise noise{42, 310, 6, 0.45, 2.1};
  std::vector<float> xs(1003);
  for (std::size_t i = 0; i < xs.size(); ++i) xs[i] = static_cast<float>(i) * 3.7F - 1800;
  std::vector<float> row(xs.size());
  noise.fill_row(xs, -123.5, row);
  for (std::size_t i = 0; i < xs.size(); ++i) ASSERT_EQ(row[i], noise.at(xs[i], -123.5)) << i;
  EXPECT_GT(std::ranges::max(row) - std::ranges::min(row), 0.4);
  EXPECT_LT(std::ranges::max(row), 1.05);
}

TEST(Context, StopsWhenProgressSaysSo) {
  Context context(2, [](std::string_view /*stage*/, double done) { return done < 0.1; });
  std::atomic<int> calls = 0;
  EXPECT_THROW(context.stage("work", [&] { context.parallel_for(10'000, [&](std::size_t /*i*/) { ++calls; }); }),
               Cancelled);
  EXPECT_LT(calls, 10'000);
}

TEST(Text, FindsTheNearestWord) {
  const std::vector<std::string_view> keys{"seed", "size", "terrain.relief", "lots.size"};
  EXPECT_EQ(nearest_word("sead", keys), "seed");
  EXPECT_EQ(nearest_word("terain.releif", keys), "terrain.relief");
  EXPECT_EQ(nearest_word("relief", keys), "terrain.relief");
}

}  // namespace
}  // namespace cardo
