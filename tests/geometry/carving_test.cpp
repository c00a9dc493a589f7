#include "geometry/carving.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "geometry/convex.hpp"
#include "geometry/grids/field.hpp"
#include "geometry/grids/flood_queue.hpp"
#include "geometry/overlap.hpp"
#include "support/property.hpp"

namespace cardo {
namespace {

Region stars(Random random, Vec2 middle, int count) {
  Region region;
  for (int i = 0; i < count; ++i) {
    const Random own = random.with(i);
    region.push_back(random_star(own, middle + Vec2(own.range("x", -60, 60), own.range("y", -60, 60)), 5, 40));
  }
  return region;
}

/// Their sides lie on each other, and their corners on sides.
Region squares(Random random, int count) {
  Region region;
  for (int i = 0; i < count; ++i) {
    const Random own = random.with(i);
    const Vec2 low(own.integer("x", 0, 7), own.integer("y", 0, 7));
    region.push_back(ring_of({low * 10.0, (low + Vec2(own.integer("wide", 1, 3), own.integer("tall", 1, 3))) * 10.0}));
  }
  return region;
}

/// Square metres that are in only one of them.
double disagreement(const Region& a, const Region& b) { return area_of(a) + area_of(b) - 2 * shared_area(a, b); }

TEST(Carving, AgreesWithExactClipping) {
  for_any_random([](Random random) {
    const Vec2 far(random.range("x", -20'000, 20'000), 9000);
    const Region whole = stars(random.with("whole"), far, 4);
    const Region other = stars(random.with("other"), far, 6);
    RC_ASSERT(std::abs(disagreement(carve(whole, other), difference(whole, other))) < 2);
    RC_ASSERT(std::abs(disagreement(common_part(whole, other), intersection(whole, other))) < 2);
    RC_ASSERT(std::abs(disagreement(united(other), difference(other, {}))) < 2.5);
  });
}

TEST(Carving, LeavesNoHairlinesWhereEdgesLieOnEachOther) {
  for_any_random([](Random random) {
    const Region whole{ring_of({{0, 0}, {100, 100}})};
    const Region removed = squares(random, 14);
    const Region rest = carve(whole, removed);
    RC_ASSERT(std::abs(disagreement(rest, difference(whole, removed))) < 1.5);
    for (const Polygon& polygon : nest_rings(rest)) RC_ASSERT(is_valid(polygon) && area_of(polygon) > 99);
    RC_ASSERT(carve(removed, removed).empty());
  });
}

TEST(Carving, ASwatheCoversWhatIsNearItsLine) {
  for_any_random([](Random random) {
    Ring line = random_star(random, {0, 0}, 20, 70);
    line.resize(line.size() / 2 + 1);
    RC_ASSERT(std::abs(disagreement(united({swathe_along(line, 9)}), buffer({line}, 9))) < 2);
  });
}

TEST(WithoutSlivers, PartsTheEndsOfANeckAndKeepsTheirCorners) {
  const Region dumbbell =
      united({ring_of({{0, 0}, {20, 20}}), ring_of({{20, 9}, {30, 10}}), ring_of({{30, 0}, {50, 20}})});
  EXPECT_EQ(without_slivers(dumbbell, 0.4).size(), 1);
  const Region ends = without_slivers(dumbbell, 0.6);
  ASSERT_EQ(ends.size(), 2);
  for (const Ring& end : ends) {
    EXPECT_EQ(end.size(), 4);
    EXPECT_NEAR(area_of(end), 400, 0.1);
  }
}

TEST(WithoutSlivers, DropsAThinFrameAndAThinTriangle) {
  Ring hole = ring_of(Box::around({0, 0}, 19.5));
  std::ranges::reverse(hole);
  EXPECT_TRUE(without_slivers({ring_of(Box::around({0, 0}, 20)), hole}, 0.3).empty());
  EXPECT_EQ(without_slivers({ring_of(Box::around({0, 0}, 20)), hole}, 0.2).size(), 2);
  EXPECT_TRUE(without_slivers({snap(circle({0, 0}, 1, 3))}, 0.6).empty());
}

TEST(Notched, IsTheDifferenceOrElseNothing) {
  for_any_random([](Random random) {
    const Convex shape = circle({0, 0}, 20, random.integer("sides", 3, 9));
    const Pose pose{{random.range("x", -20, 20), random.range("y", -20, 20)}, direction_at(random.range("turn", 0, 7))};
    const Convex notch = rectangle(pose, 0, random.range("long", 2, 60), 0, random.range("wide", 2, 20));
    const Polyline outline = notched(shape, notch);
    RC_PRE(!outline.empty());
    RC_ASSERT(std::abs(disagreement(polygon_of(outline), difference(polygon_of(shape), polygon_of(notch)))) < 0.1);
  });
}

TEST(SmallestBox, IsTheLeastAlongAnySideOfTheHull) {
  for_any_random([](Random random) {
    const Ring ring = random_star(random, {300, -4000}, 5, 80);
    const Polyline hull = metres(convex_hull(ring));
    double least = kInfinity;
    for (int i = 0; i < count_of(hull); ++i) {
      const Vec2 along = unit(cyclic(hull, i + 1) - hull[i]);
      Box box;
      for (const Vec2 corner : hull) box.include({dot(corner, along), cross(along, corner)});
      least = std::min(least, box.size().x * box.size().y);
    }
    const OrientedBox box = smallest_box(ring);
    RC_ASSERT(std::abs(box.length * box.width - least) < 1e-6);
  });
}

TEST(FieldReader, GivesTheSameBitsAsTheField) {
  Field field({{-31, -17}, {45.5, 60}}, 3.7);
  field.fill([](Vec2 at) { return at.x * at.y / 7; });
  Field grid({{-40, -20}, {50, 55}}, 2.9);
  const FieldReader reader(field, grid);
  grid.for_each_sample([&](glm::ivec2 at, float) { ASSERT_EQ(reader[at], field.at(grid.position(at.x, at.y))); });
}

TEST(SortBy, IsAStableSort) {
  for_any_random([](Random random) {
    std::vector<std::pair<int, int>> items(random.integer("count", 0, 40));
    for (int i = 0; i < count_of(items); ++i) items[i] = {random.integer(i, 0, 9), i};
    const std::vector<std::pair<int, int>> expected = each_once(items);
    sort_by(items, &std::pair<int, int>::first);
    RC_ASSERT(items == expected);
  });
}

TEST(FloodQueue, GivesBackSamplesInOrder) {
  for_any_random([](Random random) {
    FloodQueue queue;
    std::vector<std::tuple<float, int, int>> pushed;
    for (int i = 0; i < 60; ++i) {
      const Random own = random.with(i);
      pushed.emplace_back(0.5F * static_cast<float>(own.integer("value", -6, 6)), own.integer("x", 0, 3),
                          own.integer("y", 0, 65'535));
      queue.push(std::get<0>(pushed[i]), {std::get<1>(pushed[i]), std::get<2>(pushed[i])});
    }
    std::ranges::sort(pushed);
    for (const auto& expected : pushed) {
      const auto [value, at] = queue.pop();
      RC_ASSERT(std::tuple(value, at.x, at.y) == expected);
    }
    RC_ASSERT(queue.empty());
  });
}

}  // namespace
}  // namespace cardo
