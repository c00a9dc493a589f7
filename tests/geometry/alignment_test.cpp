#include "geometry/alignment.hpp"
#include "geometry/joining_curves.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

void expect_smooth_between(const Alignment& line, Pose from, const Pose& to) {
  for (const Arc& arc : line) {
    EXPECT_LT(distance(arc.start.at, from.at) + distance(arc.start.heading, from.heading), 1e-5);
    from = arc.end();
  }
  EXPECT_LT(distance(to.at, from.at) + distance(to.heading, from.heading), 1e-5);
}

TEST(Alignments, JoinAnyTwoPosesSmoothly) {
  for (int i = 0; i < 300; ++i) {
    const Random draw(i);
    const Pose from{{0, 0}, direction_at(draw.range("from", -1, 1))};
    const Pose to{{draw.range("x", 5, 40), draw.range("y", -20, 20)}, direction_at(draw.range("to", -2, 2))};
    expect_smooth_between(biarc_between(from, to), from, to);
    const Alignment shortest = shortest_between(from, to, 4.6);
    expect_smooth_between(shortest, from, to);
    EXPECT_NEAR(sharpest_curvature(shortest), 1 / 4.6, 1e-9);
    if (const double radius = widest_corner(from, to); radius > 0)
      expect_smooth_between(corner_between(from, to, radius / 2), from, to);
  }
}

TEST(Alignments, RoundALineWithinTheirTolerance) {
  const Polyline line{{0, 0}, {20, 0}, {40, 2}, {41, 2.15}, {70, 3}, {100, 0}};
  const Alignment curve = rounded(line, 0.05, 10);
  expect_smooth_between(curve, curve.front().start, curve.back().end());
  EXPECT_LT(distance(curve.front().start.at, line.front()) + distance(curve.back().end().at, line.back()), 1e-9);
  EXPECT_LE(sharpest_curvature(curve), 0.1);
  for (const Pose& pose : poses_along(curve, 200)) EXPECT_LT(distance_to_line(line, pose.at), 0.06);
  const Alignment side = reversed(offset(slice(curve, 10, 80), 3));
  EXPECT_LT(distance(side.back().end().at, pose_at(curve, 10).offset(0, 3)), 1e-9);
}

}  // namespace
}  // namespace cardo
