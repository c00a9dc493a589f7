#include "geometry/partition/skeleton.hpp"

#include "support/property.hpp"

namespace cardo {
namespace {

double swept_area(const std::vector<SkeletonFace>& faces) {
  double area = 0;
  for (const SkeletonFace& face : faces) area += area_of(ring_of(face));
  return area;
}

double longest_run(const std::vector<SkeletonFace>& faces) {
  double longest = 0;
  for (const SkeletonFace& face : faces)
    longest = std::max(longest, std::ranges::max(face, {}, &SkeletonNode::run).run);
  return longest;
}

TEST(Skeleton, HipsARectangle) {
  const std::vector<SkeletonFace> faces = straight_skeleton({ring_of(Box{{0, 0}, {20, 8}})});
  ASSERT_EQ(faces.size(), 4U);
  EXPECT_NEAR(area_of(ring_of(faces[0])), 64, 0.05);
  EXPECT_NEAR(area_of(ring_of(faces[1])), 16, 0.05);
  EXPECT_NEAR(longest_run(faces), 4, 0.002);
}

TEST(Skeleton, LeavesGablesStanding) {
  const std::vector<SkeletonFace> faces =
      straight_skeleton({ring_of(Box{{0, 0}, {20, 8}})}, {false, true, false, true});
  ASSERT_EQ(faces.size(), 4U);
  EXPECT_NEAR(area_of(ring_of(faces[0])), 80, 0.05);
  EXPECT_NEAR(area_of(ring_of(faces[1])), 0, 0.05);
}

TEST(Skeleton, GoesRoundACourtyard) {
  Ring court = ring_of(Box{{10, 10}, {20, 20}});
  std::ranges::reverse(court);
  const std::vector<SkeletonFace> faces = straight_skeleton({ring_of(Box{{0, 0}, {30, 30}}), court});
  ASSERT_EQ(faces.size(), 8U);
  EXPECT_NEAR(swept_area(faces), 800, 0.2);
  EXPECT_NEAR(longest_run(faces), 5, 0.002);
}

TEST(Skeleton, SweepsAnyPolygonOnce) {
  for_any_random([](Random random) {
    const Ring ring = random_star(random, {0, 0}, 10, 40);
    const std::vector<SkeletonFace> faces = straight_skeleton({ring});
    RC_ASSERT(faces.size() == ring.size());
    RC_ASSERT(std::abs(swept_area(faces) - area_of(ring)) < 1);
  });
}

}  // namespace
}  // namespace cardo
