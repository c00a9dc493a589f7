#include <gtest/gtest.h>

#include <hwy/targets.h>
#include "base/math.hpp"
#include "base/monotone.hpp"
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

TEST(Noise, GivesTheSameBitsOnEveryInstructionSet) {
  const Noise noise{7, 310, 6, 0.45, 2.1};
  std::vector<float> xs(1003);
  std::vector<float> ys(xs.size());
  for (std::size_t i = 0; i < xs.size(); ++i) {
    xs[i] = static_cast<float>(Random(i).range("x", -1e5, 1e5));
    ys[i] = static_cast<float>(Random(i).range("y", -1e3, 1e3));
  }
  const auto values = [&] {
    std::vector<float> both(2 * xs.size());
    noise.fill_row(xs, -123.5, std::span(both).first(xs.size()));
    noise.fill_points(xs, ys, std::span(both).last(xs.size()));
    return both;
  };
  const std::vector<float> best = values();
  EXPECT_NEAR(best.back(), noise.at(xs.back(), ys.back()), 1e-4);
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    hwy::GetChosenTarget().Update(target);
    EXPECT_EQ(values(), best) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Curve, PassesThroughItsPointsAndNeverTurnsBack) {
  const Curve curve{{0, 0}, {0.4, 0.02}, {0.45, 0.9}, {0.8, 0.9}, {1, 1}};
  for (const Coordinates point : curve) EXPECT_NEAR(curve_at(curve, point.x), point.y, 1e-12);
  for (int i = -10; i < 210; ++i) EXPECT_LE(curve_at(curve, i / 200.0), curve_at(curve, (i + 1) / 200.0) + 1e-12) << i;
  EXPECT_NEAR(curve_at(curve, 0.400001) - 0.02, 0.02 - curve_at(curve, 0.399999), 1e-8) << "it has no kink";
}

TEST(Text, FindsTheNearestWord) {
  const std::vector<std::string_view> keys{"seed", "size", "terrain.relief", "lots.size"};
  EXPECT_EQ(nearest_word("sead", keys), "seed");
  EXPECT_EQ(nearest_word("terain.releif", keys), "terrain.relief");
  EXPECT_EQ(nearest_word("relief", keys), "terrain.relief");
}

TEST(Text, ANumberIsReadOffTheFrontUnlessItIsTooLarge) {
  constexpr std::string_view kLength = "-1.25e1 m";
  double value = 0;
  EXPECT_EQ(read_number(kLength, value).ptr - kLength.data(), 7);
  EXPECT_EQ(value, -12.5);
  EXPECT_EQ(read_number("m", value).ec, std::errc::invalid_argument);
  EXPECT_EQ(read_number("1e999", value).ec, std::errc::result_out_of_range);
}

}  // namespace
}  // namespace cardo
