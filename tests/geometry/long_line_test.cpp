#include "geometry/long_line.hpp"

#include <gtest/gtest.h>

#include "base/random.hpp"
#include "geometry/long_buffer.hpp"

namespace cardo {
namespace {

TEST(LongLine, GivesExactlyThePlainDistance) {
  for (const int count : {2, 16, 17, 33, 1000}) {
    const Random random(count);
    const auto step = [&](int i) { return Vec2(random.with(i).range("x", -9, 9), random.with(i).range("y", -9, 9)); };
    Polyline line{{0, 0}};
    for (int i = 1; i < count; ++i) line.push_back(line.back() + step(i));
    const LongLine indexed(line);
    EXPECT_EQ(indexed.bounds(), bounds_of(line));
    for (int i = 0; i < 500; ++i)
      EXPECT_EQ(indexed.distance_to(step(-i) * 20.0), distance_to_line(line, step(-i) * 20.0));
  }
}

TEST(LongLine, IsBufferedInPiecesWithItsHole) {
  const Region band = buffer_long_line(snap(circle({0, 0}, 300, 50'000)), 30, 500);
  ASSERT_EQ(band.size(), 2);
  EXPECT_NEAR(area_of(band[0]) + area_of(band[1]), kPi * (330 * 330 - 270 * 270), 0.005 * kPi * 600 * 60);
}

}  // namespace
}  // namespace cardo
