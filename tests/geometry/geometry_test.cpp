#include "base/lists.hpp"
#include "geometry/carving.hpp"
#include "geometry/clip.hpp"
#include "geometry/convex.hpp"
#include "geometry/grids/blue_noise.hpp"
#include "geometry/grids/field.hpp"
#include "geometry/grids/reach_index.hpp"
#include "geometry/grids/tracing.hpp"
#include "geometry/overlap.hpp"
#include "geometry/partition/faces.hpp"
#include "geometry/partition/shape_cuts.hpp"
#include "geometry/partition/split.hpp"
#include "geometry/partition/voronoi.hpp"
#include "support/property.hpp"

namespace cardo {
namespace {

TEST(Split, KeepsAreaTagsAndValidity) {
  for_any_random([](Random random) {
    Ring hole = random_star(random.with("hole"), {0, 0}, 4, 12);
    std::ranges::reverse(hole);
    TaggedPolygon whole{{random_star(random, {0, 0}, 25, 90), hole}, {}};
    for (const Ring& ring : whole.rings) whole.tags.emplace_back(ring.size(), 1);
    const auto pieces = split(whole, {random.range("x", -12, 12), 0}, direction_at(random.range("angle", 0, kPi)));
    RC_ASSERT(pieces.size() >= 2U);
    double area = 0;
    double tagged = 0;
    for (const TaggedPolygon& piece : pieces) {
      RC_ASSERT(is_valid(piece.rings));
      area += area_of(piece.rings);
      for (int r = 0; r < count_of(piece.rings); ++r) {
        const Polyline corners = metres(piece.rings[r]);
        for (int i = 0; i < count_of(corners); ++i)
          tagged += piece.tags[r][i] * distance(corners[i], cyclic(corners, i + 1));
      }
    }
    RC_ASSERT(std::abs(area - area_of(whole.rings)) < 0.3);
    RC_ASSERT(std::abs(tagged - perimeter_of(whole.rings[0]) - perimeter_of(hole)) < 0.05);
  });
}

TEST(ConvexPart, StaysInsideAConcaveRing) {
  for_any_random([](Random random) {
    const Ring ring = random_star(random, {0, 0}, 10, 60);
    const Convex part = convex_part(ring, rectangle({{0, 0}, {1, 0}}, -99, 99, -99, 99), {0, 0});
    RC_ASSERT(area_of(part) > 30);
    RC_ASSERT(area_of(difference({snap(part)}, {ring})) < 0.3);
  });
}

TEST(WithoutSlivers, NeverGrowsPastTheRegion) {
  for_any_random([](Random random) {
    const Region region = intersection({random_star(random, {0, 0}, 20, 70)}, {ring_of(Box::around({0, 0}, 45))});
    const Region kept = without_slivers(region, random.range("radius", 0.5, 5));
    RC_ASSERT(area_of(difference(kept, region)) < 0.1);
    RC_ASSERT(area_of(kept) > 0.5 * area_of(region));
  });
}

TEST(SharedArea, IsThatOfTheIntersection) {
  for_any_random([](Random random) {
    const Vec2 far(random.range("x", -20'000, 20'000), 9000);
    const Ring hole = random_star(random.with("hole"), far, 4, 12);
    const Region holed{random_star(random, far, 25, 90), {hole.rbegin(), hole.rend()}};
    const Region other{random_star(random.with("other"), far + Vec2(random.range("shift", 0, 150), 10), 5, 70)};
    // An intersection rounds its new corners.
    RC_ASSERT(std::abs(shared_area(holed, other) - area_of(intersection(holed, other))) < 0.2);
    RC_ASSERT(std::abs(shared_area(holed, holed) - area_of(holed)) < 2e-6);
    RC_ASSERT(shared_area(holed, {hole}) == 0.0);
  });
}

TEST(ThinnedOutside, KeepsTheRegionInsideTheBox) {
  const Region disc{snap(circle({0, 0}, 60, 64))};
  EXPECT_LT(thinned_outside(disc, Box::around({55, 0}, 10)).at(0).size(), 16U);
  for_any_random([](Random random) {
    const Region whole{random_star(random, {0, 0}, 10, 90)};
    const Box box = Box::around({random.range("x", -80, 80), random.range("y", -80, 80)}, random.range("size", 1, 30));
    const Region window{ring_of(box)};
    RC_ASSERT(std::abs(shared_area(thinned_outside(whole, box), window) - shared_area(whole, window)) < 2e-6);
  });
}

TEST(ReachIndex, ListsInOrderAllThatReachAPlace) {
  for_any_random([](Random random) {
    const auto place = [&](int i) {
      return Vec2(random.with(i).range("x", -150, 150), random.with(i).range("y", -150, 150));
    };
    std::vector<ReachIndex::Item> items(40);
    for (int i = 0; i < count_of(items); ++i)
      items[i] = {Box::between(place(i), place(i) + place(-i) / 8.0), random.range(i, 0, 40)};
    const ReachIndex index(Box::around({0, 0}, 100), 16, items);
    for (int probe = 100; probe < 150; ++probe) {
      const Vec2 at = place(probe);
      const std::span<const int> found = index.items_at(at);
      RC_ASSERT(std::ranges::is_sorted(found));
      for (int i = 0; i < count_of(items); ++i) {
        const double beyond = items[i].core.gap_to({at, at}) - items[i].reach;
        if (beyond < 0) RC_ASSERT(std::ranges::count(found, i) == 1);
        if (beyond > 23 && Box::around({0, 0}, 80).contains(at)) RC_ASSERT(std::ranges::count(found, i) == 0);
      }
    }
  });
}

TEST(Offset, KeepsItsDistanceInsideABendAfterAShortSegment) {
  const Polyline line{{-20, 0}, {-1.5, 0}, {0, 0}, direction_at(0.5) * 20.0};
  for (const Vec2 at : subdivide(offset(line, 10), 0.2)) EXPECT_NEAR(distance_to_line(line, at), 10, 0.01);
}

TEST(Offset, KeepsItsSenseWhenAHoleTouchesTheNorthernTip) {
  const Region region{snap(Polyline{{0, 50}, {10, 20}, {-10, 20}}), snap(Polyline{{-50, 0}, {50, 0}, {0, 50}})};
  ASSERT_NEAR(area_of(region), 2200, 0.01);
  EXPECT_NEAR(area_of(offset(region, -0.1)), 2170, 20);
  EXPECT_NEAR(area_of(offset(region, 0.1)), 2230, 20);
  EXPECT_LT(bounds_of(offset(region, 0.1)).high.y, 50.5);
}

TEST(SmallestBox, FindsATurnedRectangle) {
  const OrientedBox box = smallest_box(snap(rectangle({{5, 7}, direction_at(0.6)}, -20, 20, -4, 4)));
  EXPECT_NEAR(box.length, 40, 0.01);
  EXPECT_NEAR(box.width, 8, 0.01);
  EXPECT_NEAR(cross(box.axis, direction_at(0.6)), 0, 0.001);
}

TEST(Validity, RejectsCrossedAndBackwardRings) {
  EXPECT_TRUE(is_valid({snap({{0, 0}, {9, 0}, {9, 9}, {0, 9}})}));
  EXPECT_FALSE(is_valid({snap({{0, 0}, {0, 9}, {9, 9}, {9, 0}})}));
  EXPECT_FALSE(is_valid({snap({{0, 0}, {9, 0}, {9, 9}, {4, -3}, {0, 9}})}));
}

TEST(Faces, HoldDeadEndsAndIslands) {
  const std::vector<EdgeLine> edges{snap({{-100, 0}, {0, 0}}), snap({{0, 0}, {100, 0}}), snap({{0, 0}, {0, 40}}),
                                    snap({{-20, -60}, {20, -60}, {20, -20}}),
                                    snap({{20, -20}, {-20, -20}, {-20, -60}})};
  std::vector<Face> faces = find_faces(edges, Box::around({0, 0}, 100));
  std::ranges::sort(faces, {}, [](const Face& face) { return area_of(face.outline); });
  ASSERT_EQ(faces.size(), 3U);
  EXPECT_NEAR(area_of(faces[0].outline), 1600, 1e-6);
  EXPECT_FALSE(faces[0].touches_frame);
  EXPECT_NEAR(area_of(faces[1].outline), 20'000 - 1600, 1e-6);
  EXPECT_EQ(faces[1].outline.size(), 2U);
  EXPECT_EQ(faces[2].edges.size(), 4U) << "the dead end counts both ways";
}

TEST(Field, OutlinesAndMeasuresAPond) {
  Field field(Box::around({0, 0}, 100), 4);
  field.fill([](Vec2 at) { return square(length(at) / 40); });
  const std::vector<Polyline> outlines = outlines_below(field, 1);
  ASSERT_EQ(outlines.size(), 1U);
  EXPECT_NEAR(area_of(snap(outlines[0])), kPi * 1600, 30);
  const Field distances = distance_to_level(field, 1, 500);
  EXPECT_NEAR(distances.at({60, 45}), 35, 0.5);
  EXPECT_NEAR(distances.at({-15, 0}), -25, 0.5);
}

TEST(Voronoi, CellsTileTheBoxAndHoldTheirSites) {
  for_any_random([](Random random) {
    std::vector<Vec2> sites(random.integer("count", 1, 60));
    for (int i = 0; i < count_of(sites); ++i)
      sites[i] = {random.with(i).range("x", -90, 20), random.with(i).range("y", -90, 90)};
    double area = 0;
    const std::vector<Convex> cells = voronoi_cells(sites, Box::around({0, 0}, 100), 15);
    for (int i = 0; i < count_of(sites); ++i) {
      area += area_of(cells[i]);
      RC_ASSERT(contains(snap(cells[i]), snap(sites[i])));
    }
    RC_ASSERT(std::abs(area - 40'000) < 2);
  });
}

TEST(ShapeCuts, GiveTheQuadsAndTrianglesAskedFor) {
  for_any_random([](Random random) {
    const Convex hull = metres(convex_hull(random_star(random, {0, 0}, 60, 200)));
    double area = 0;
    for (const Convex& shape : into_quads_and_triangles(hull).shapes) {
      const int quads = random.integer("quads", 0, 4);
      const int triangles = random.integer("triangles", quads == 0 ? 2 : 4 - count_of(shape), 4);
      const Division division = divide(shape, quads, triangles, random);
      RC_ASSERT(std::ranges::count(division.shapes, 4U, &Convex::size) == quads);
      RC_ASSERT(count_of(division.shapes) == quads + triangles);
      for (const Convex& part : division.shapes) area += std::abs(area_of(part));
    }
    RC_ASSERT(std::abs(area - area_of(hull)) < 0.1);
  });
}

TEST(Tracing, FindsTheArmsOfACrossAndARing) {
  Grid<char> ink(200, 100);
  for (glm::ivec2 at(0); at.y < 100; ++at.y) {
    for (at.x = 0; at.x < 200; ++at.x) {
      const Vec2 gap = abs(Vec2(at) - 50.0);
      ink[at] = static_cast<char>((gap.x < 40 && gap.y < 4) || (gap.y < 40 && gap.x < 2) ||
                                  std::abs(distance(Vec2(at), Vec2(150, 50)) - 30) < 2.5);
    }
  }
  ink(100, 5) = 1;
  const std::vector<TracedLine> lines = trace_lines(ink);
  ASSERT_EQ(lines.size(), 5U);
  for (const TracedLine& line : lines) {
    const Vec2 span = bounds_of(line.points).size();
    if (span.x < 5 || span.y < 5) {
      EXPECT_NEAR(line.width, span.y < 5 ? 7 : 3, 1);
    }
  }
}

TEST(SharpCorners, AreCutOff) {
  const TaggedPolygon wedge{{snap(Polyline{{0, 0}, {100, 0}, {100, 30}})}, {{1, 0, 2}}};
  const Ring ring = without_sharp_corners(wedge, radians(45), 5).rings[0];
  ASSERT_EQ(ring.size(), 4U);
  EXPECT_NEAR(distance(metres(ring[0]), metres(ring[1])), 5, 0.01);
  EXPECT_EQ(without_sharp_corners(wedge, radians(10), 5).rings, wedge.rings);
}

TEST(BlueNoise, KeepsItsDistanceAndIgnoresTheBox) {
  const Random random(5);
  const std::vector<Vec2> points = blue_noise({{-300, -300}, {300, 300}}, 10, random);
  EXPECT_NEAR(static_cast<double>(points.size()), 3600, 300);
  double nearest = kInfinity;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t k = 0; k < i; ++k) nearest = std::min(nearest, distance(points[i], points[k]));
  }
  EXPECT_GE(nearest, 10 * kBlueNoiseGap - 1e-9);
  const Box part{{-41, 7}, {55, 120}};
  std::vector<Vec2> inside = points;
  std::erase_if(inside, [&](Vec2 at) { return !part.contains(at); });
  EXPECT_TRUE(blue_noise(part, 10, random) == inside);
}

}  // namespace
}  // namespace cardo
