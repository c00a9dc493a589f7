#include "geometry/convex.hpp"

#include <utility>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// Whether some of the segment lies deeper than rounding inside the shape.
bool enters(const Convex& shape, Vec2 a, Vec2 b) {
  constexpr double kRounding = 0.003;
  double first = 0;
  double last = 1;
  for (int i = 0; i < count_of(shape); ++i) {
    const Vec2 inward = left_of(unit(cyclic(shape, i + 1) - shape[i]));
    const double at_a = dot(a - shape[i], inward) - kRounding;
    const double at_b = dot(b - shape[i], inward) - kRounding;
    if (at_a <= 0 && at_b <= 0) return false;
    if (at_a < 0) first = std::max(first, at_a / (at_a - at_b));
    if (at_b < 0) last = std::min(last, at_a / (at_a - at_b));
  }
  return first < last;
}

}  // namespace

Ring convex_hull(std::vector<Point> points) {
  std::ranges::sort(points);
  Ring hull;
  for (int half = 0; half < 2 && !points.empty(); ++half) {
    const std::size_t start = hull.size();
    for (const Point point : points) {
      while (hull.size() >= start + 2 && orientation(hull[hull.size() - 2], hull.back(), point) <= 0) hull.pop_back();
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

double area_of(const Convex& shape) {
  double twice = 0;
  for (int i = 2; i < count_of(shape); ++i) twice += cross(shape[i - 1] - shape[0], shape[i] - shape[0]);
  return twice / 2;
}

Vec2 middle_of(const Convex& shape) {
  Vec2 sum(0);
  for (const Vec2 corner : shape) sum += corner;
  return sum / static_cast<double>(shape.size());
}

Convex keep_beyond(const Convex& shape, Vec2 normal, double least) {
  constexpr double kOnLine = 1e-6;
  Convex kept;
  kept.reserve(shape.size() + 1);
  for (int i = 0; i < count_of(shape); ++i) {
    const Vec2 next = cyclic(shape, i + 1);
    const double here = dot(shape[i], normal) - least;
    const double there = dot(next, normal) - least;
    if (here >= -kOnLine) kept.push_back(shape[i]);
    if (std::min(here, there) < -kOnLine && std::max(here, there) > kOnLine) {
      kept.push_back(mix(shape[i], next, here / (here - there)));
    }
  }
  if (kept.size() < 3) kept.clear();
  return kept;
}

Convex inset(const Convex& shape, double distance) {
  Convex inner = shape;
  for (int i = 0; i < count_of(shape) && !inner.empty(); ++i) {
    const Vec2 inward = left_of(unit(cyclic(shape, i + 1) - shape[i]));
    inner = keep_beyond(inner, inward, dot(shape[i], inward) + distance);
  }
  return inner;
}

Convex rectangle(const Pose& pose, double ahead_from, double ahead_to, double left_from, double left_to) {
  return {pose.offset(ahead_from, left_from), pose.offset(ahead_to, left_from), pose.offset(ahead_to, left_to),
          pose.offset(ahead_from, left_to)};
}

OrientedBox smallest_box(const Ring& ring) {
  CARDO_ASSERT(!ring.empty());
  const Convex hull = metres(convex_hull(ring));
  OrientedBox best{metres(ring.front()), {1, 0}, 0, 0};
  double least = kInfinity;
  for (int i = 0; i < count_of(hull); ++i) {
    const Pose side{hull[i], unit(cyclic(hull, i + 1) - hull[i])};
    Box local;
    for (const Vec2 corner : hull) {
      local.include({dot(corner - side.at, side.heading), cross(side.heading, corner - side.at)});
    }
    const Vec2 size = local.size();
    if (size.x * size.y >= least) continue;
    least = size.x * size.y;
    best = {side.offset(local.centre().x, local.centre().y), size.x >= size.y ? side.heading : left_of(side.heading),
            std::max(size.x, size.y), std::min(size.x, size.y)};
  }
  return best;
}

Convex convex_part(const Ring& ring, Convex start, Vec2 seed) {
  CARDO_ASSERT(area_of(ring) >= 0);
  const Polyline corners = metres(ring);
  std::vector<std::pair<double, int>> nearest_first;
  nearest_first.reserve(corners.size());
  for (int i = 0; i < count_of(corners); ++i) {
    nearest_first.emplace_back(distance_to_segment(seed, corners[i], cyclic(corners, i + 1)), i);
  }
  std::ranges::sort(nearest_first);
  for (const auto& [gap, i] : nearest_first) {
    const Vec2 a = corners[i];
    const Vec2 b = cyclic(corners, i + 1);
    if (start.empty() || !enters(start, a, b)) continue;
    // Cut along the edge, unless that would pass much closer to the seed than the edge itself does.
    const Vec2 nearest = nearest_on_segment(seed, a, b);
    Vec2 inward = left_of(unit(b - a));
    if (dot(seed - a, inward) < 0.5 * gap) inward = unit(seed - nearest);
    start = keep_beyond(start, inward, dot(nearest, inward));
  }
  return start;
}

}  // namespace cardo
