#include "geometry/convex.hpp"

#include <array>
#include <tuple>
#include <utility>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "base/small_vector.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

constexpr double kOnLine = 1e-6;

/// A convex shape that is being cut down. Each side knows its direction, so that no cut needs a root.
class Remnant {
 public:
  explicit Remnant(const Convex& shape) {
    for (int i = 0; i < count_of(shape); ++i)
      sides_.push_back({shape[i], left_of(unit(cyclic(shape, i + 1) - shape[i]))});
  }

  bool empty() const { return sides_.empty(); }

  /// Keeps the part where dot(p, `inward`) is at least `least`.
  void cut(Vec2 inward, double least) {
    if (std::ranges::all_of(sides_, [&](const Side& side) { return dot(side.start, inward) - least >= -kOnLine; }))
      return;
    SmallVector<Side, kFewSides> kept;
    for (int i = 0; i < count_of(sides_); ++i) {
      const Side side = sides_[i];
      const Vec2 next = cyclic(sides_, i + 1).start;
      const double here = dot(side.start, inward) - least;
      const double there = dot(next, inward) - least;
      if (here >= -kOnLine) kept.push_back({side.start, here <= kOnLine && there < -kOnLine ? inward : side.inward});
      if (std::min(here, there) < -kOnLine && std::max(here, there) > kOnLine)
        kept.push_back({mix(side.start, next, here / (here - there)), there < 0 ? inward : side.inward});
    }
    sides_.resize(kept.size() < 3 ? 0 : kept.size());
    std::copy_n(kept.begin(), sides_.size(), sides_.begin());
  }

  void inset(double distance) {
    SmallVector<Side, kFewSides> moved;
    for (int i = 0; i < count_of(sides_); ++i) {
      const Vec2 before = cyclic(sides_, i - 1).inward;
      const Side side = sides_[i];
      moved.push_back({side.start + (before + side.inward) * (distance / (1 + dot(before, side.inward))), side.inward});
    }
    // Mitring does it if no side vanishes.
    bool all_stay = distance >= 0;
    for (int i = 0; i < count_of(moved) && all_stay; ++i)
      all_stay = cross(cyclic(moved, i + 1).start - moved[i].start, moved[i].inward) > kOnLine;
    if (all_stay) {
      std::ranges::copy(moved, sides_.begin());
      return;
    }
    std::ranges::copy(sides_, moved.begin());
    for (const Side& side : moved) cut(side.inward, dot(side.start, side.inward) + distance);
  }

  /// Whether some of the segment lies deeper than rounding inside it.
  bool is_entered_by(Vec2 a, Vec2 b) const {
    constexpr double kRounding = 0.003;
    double first = 0;
    double last = 1;
    for (const Side& side : sides_) {
      const double at_a = dot(a - side.start, side.inward) - kRounding;
      const double at_b = dot(b - side.start, side.inward) - kRounding;
      if (at_a <= 0 && at_b <= 0) return false;
      if (at_a < 0) first = std::max(first, at_a / (at_a - at_b));
      if (at_b < 0) last = std::min(last, at_a / (at_a - at_b));
    }
    return first < last;
  }

  Convex shape() const {
    Convex shape(sides_.size());
    for (std::size_t i = 0; i < shape.size(); ++i) shape[i] = sides_[i].start;
    return shape;
  }

 private:
  static constexpr std::size_t kFewSides = 16;

  struct Side {
    Vec2 start;
    Vec2 inward;
  };

  SmallVector<Side, kFewSides> sides_;
};

/// A point that needs no setting up.
struct Corner {
  std::int32_t x, y;

  explicit operator Point() const { return {x, y}; }
};
constexpr std::size_t kFewPoints = 64;
using Hull = SmallVector<Corner, kFewPoints>;

void find_hull(const std::vector<Point>& points, Hull& hull) {
  constexpr std::uint32_t kSign = 0x80000000U;
  SmallVector<std::uint64_t, kFewPoints> sorted;
  for (const Point point : points) sorted.push_back(key_of(point) ^ (std::uint64_t{kSign} << 32U) ^ kSign);
  std::ranges::sort(sorted);
  for (int half = 0; half < 2 && !points.empty(); ++half) {
    const std::size_t start = hull.size();
    for (const std::uint64_t key : sorted) {
      const Point point{static_cast<std::int32_t>((key >> 32U) ^ kSign), static_cast<std::int32_t>(key ^ kSign)};
      while (hull.size() >= start + 2 && orientation(Point(hull[hull.size() - 2]), Point(hull.back()), point) <= 0)
        hull.pop_back();
      hull.push_back({point.x, point.y});
    }
    hull.pop_back();
    std::ranges::reverse(sorted);
  }
}

/// The same for a simple ring, in one pass (Melkman, 1987). False if the ring is too flat or tangled for that.
bool find_ring_hull(const Ring& ring, Hull& hull) {
  const int count = count_of(ring);
  if (count < 3) return false;
  const auto least = static_cast<int>(std::ranges::min_element(ring) - ring.begin());
  SmallVector<Corner, 2 * kFewPoints> ends;
  ends.resize(2 * ring.size() + 1);
  int low = count - 2;
  int high = count + 1;
  const auto at = [&](int i) { return Point(ends[i]); };
  const Point first = cyclic(ring, least - 1);
  const Point third = cyclic(ring, least + 1);
  if (orientation(first, ring[least], third) <= 0) return false;
  ends[low] = ends[high] = {third.x, third.y};
  ends[low + 1] = {first.x, first.y};
  ends[low + 2] = {ring[least].x, ring[least].y};
  for (int i = 2; i + 1 < count; ++i) {
    const Point point = cyclic(ring, least + i);
    if (orientation(at(low), at(low + 1), point) >= 0 && orientation(at(high - 1), at(high), point) >= 0) continue;
    while (high - low > 1 && orientation(at(low), at(low + 1), point) <= 0) ++low;
    while (high - low > 1 && orientation(at(high - 1), at(high), point) <= 0) --high;
    ends[--low] = ends[++high] = {point.x, point.y};
  }
  const Corner* const start =
      std::ranges::find(&ends[low], &ends[high], ring[least], [](Corner corner) { return Point(corner); });
  if (start == &ends[high]) return false;
  hull.resize(high - low);
  std::rotate_copy<const Corner*>(&ends[low], start, &ends[high], hull.begin());
  return true;
}

/// The square millimetres of the box along each side, by rotating calipers (Toussaint, 1983).
void measure_boxes(const Hull& hull, SmallVector<double, kFewPoints>& areas) {
  const int count = count_of(hull);
  const auto corner = [&](int i) { return Vec2(hull[i].x, hull[i].y); };
  const auto after = [&](int i) { return i + 1 == count ? 0 : i + 1; };
  // For a few corners it is quicker to try them all, which takes no branch.
  constexpr int kFewCorners = 12;
  if (count <= kFewCorners) {
    std::array<double, kFewCorners> xs{};
    std::array<double, kFewCorners> ys{};
    for (int i = 0; i < count; ++i) std::tie(xs[i], ys[i]) = std::pair(hull[i].x - hull[0].x, hull[i].y - hull[0].y);
    for (int i = 0; i < count; ++i) {
      const Vec2 side(xs[after(i)] - xs[i], ys[after(i)] - ys[i]);
      double low = 0;
      double high = 0;
      double left = 0;
      for (int k = 1; k < count; ++k) {
        const double ahead = xs[k] * side.x + ys[k] * side.y;
        const double aside = ys[k] * side.x - xs[k] * side.y;
        low = ahead < low ? ahead : low;
        high = ahead > high ? ahead : high;
        left = aside > left ? aside : left;
      }
      areas.push_back((high - low) * (left - cross(side, {xs[i], ys[i]})) / std::max(1.0, squared_length(side)));
    }
    return;
  }
  const auto furthest = [&](int from, Vec2 way) {
    for (int steps = 0; steps < count && dot(corner(after(from)) - corner(from), way) > 0; ++steps) from = after(from);
    return from;
  };
  int ahead = 0;
  int left = 0;
  int behind = 0;
  for (int i = 0; i < count; ++i) {
    const Vec2 side = corner(after(i)) - corner(i);
    ahead = furthest(ahead, side);
    left = furthest(i == 0 ? ahead : left, left_of(side));
    behind = furthest(i == 0 ? left : behind, -side);
    areas.push_back(dot(corner(ahead) - corner(behind), side) * cross(side, corner(left) - corner(i)) /
                    std::max(1.0, squared_length(side)));
  }
}

}  // namespace

Ring convex_hull(const std::vector<Point>& points) {
  Hull hull;
  find_hull(points, hull);
  Ring ring(hull.size());
  for (std::size_t i = 0; i < ring.size(); ++i) ring[i] = Point(hull[i]);
  return ring;
}

bool is_convex(const Ring& ring) {
  for (int i = 0; i < count_of(ring); ++i) {
    if (orientation(cyclic(ring, i - 1), ring[i], cyclic(ring, i + 1)) <= 0) return false;
  }
  return ring.size() >= 3;
}

Polygon polygon_of(const Polyline& outline) {
  Polygon polygon;
  polygon.push_back(snap(outline));
  return polygon;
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

Convex keep_beyond(Convex shape, Vec2 normal, double least) {
  SmallVector<Vec2, kFewPoints> kept;
  for (int i = 0; i < count_of(shape); ++i) {
    const Vec2 next = cyclic(shape, i + 1);
    const double here = dot(shape[i], normal) - least;
    const double there = dot(next, normal) - least;
    if (here >= -kOnLine) kept.push_back(shape[i]);
    if (std::min(here, there) < -kOnLine && std::max(here, there) > kOnLine) {
      kept.push_back(mix(shape[i], next, here / (here - there)));
    }
  }
  shape.assign(kept.begin(), kept.size() < 3 ? kept.begin() : kept.end());
  return shape;
}

Convex inset(const Convex& shape, double distance) {
  Remnant inner(shape);
  inner.inset(distance);
  return inner.shape();
}

bool has_core(const Convex& shape, double distance, double area) {
  double perimeter = 0;
  for (int i = 0; i < count_of(shape); ++i) perimeter += length(cyclic(shape, i + 1) - shape[i]);
  // No side takes more than its length times the distance.
  return area_of(shape) - perimeter * distance > area || area_of(inset(shape, distance)) > area;
}

Polyline notched(const Convex& shape, const Convex& notch) {
  struct Crossing {
    int side = -1;
    int notch_side = 0;
    Vec2 at{0};
  };
  Crossing in;
  Crossing out;
  int count = 0;
  for (int i = 0; i < count_of(shape); ++i) {
    const Vec2 next = cyclic(shape, i + 1);
    for (int k = 0; k < count_of(notch); ++k) {
      const std::optional<double> share = crossing_share(shape[i], next, notch[k], cyclic(notch, k + 1));
      if (!share) continue;
      Crossing& found = cross(cyclic(notch, k + 1) - notch[k], next - shape[i]) > 0 ? in : out;
      found = {i, k, mix(shape[i], next, *share)};
      ++count;
    }
  }
  if (count != 2 || in.side < 0 || out.side < 0) return {};
  Polyline outline;
  outline.reserve(shape.size() + notch.size() + 2);
  outline.push_back(out.at);
  const auto is_ahead = [](const Convex& ring, int side, Vec2 from, Vec2 to) {
    return dot(to - from, cyclic(ring, side + 1) - ring[side]) > 0;
  };
  const int corners = (in.side - out.side + count_of(shape)) % count_of(shape);
  const bool goes_round = corners == 0 && !is_ahead(shape, in.side, out.at, in.at);
  for (int i = 1; i <= (goes_round ? count_of(shape) : corners); ++i) outline.push_back(cyclic(shape, out.side + i));
  outline.push_back(in.at);
  const int nooks = (in.notch_side - out.notch_side + count_of(notch)) % count_of(notch);
  const bool is_pocket = nooks == 0 && is_ahead(notch, in.notch_side, in.at, out.at);
  for (int k = 0; k < (is_pocket ? count_of(notch) : nooks); ++k) outline.push_back(cyclic(notch, in.notch_side - k));
  return outline;
}

Convex rectangle(const Pose& pose, double ahead_from, double ahead_to, double left_from, double left_to) {
  return {pose.offset(ahead_from, left_from), pose.offset(ahead_to, left_from), pose.offset(ahead_to, left_to),
          pose.offset(ahead_from, left_to)};
}

OrientedBox smallest_box(const Ring& ring) {
  CARDO_ASSERT(!ring.empty());
  Hull hull;
  if (!find_ring_hull(ring, hull)) find_hull(ring, hull);
  OrientedBox best{metres(ring.front()), {1, 0}, 0, 0};
  if (hull.empty()) return best;
  SmallVector<double, kFewPoints> areas;
  measure_boxes(hull, areas);
  double enough = kInfinity;
  for (const double area : areas) enough = std::min(enough, 1.000001 * area);
  double least = kInfinity;
  for (int i = 0; i < count_of(hull); ++i) {
    if (areas[i] > enough) continue;
    const Vec2 from = metres(Point(hull[i]));
    const Pose side{from, unit(metres(Point(cyclic(hull, i + 1))) - from)};
    Box local;
    for (const Corner corner : hull) {
      const Vec2 way = metres(Point(corner)) - side.at;
      local.include({dot(way, side.heading), cross(side.heading, way)});
    }
    const Vec2 size = local.size();
    if (size.x * size.y >= least) continue;
    least = size.x * size.y;
    best = {side.offset(local.centre().x, local.centre().y), size.x >= size.y ? side.heading : left_of(side.heading),
            std::max(size.x, size.y), std::min(size.x, size.y)};
  }
  return best;
}

Convex convex_part(const Ring& ring, const Convex& start, Vec2 seed) {
  CARDO_ASSERT(area_of(ring) >= 0);
  struct Edge {
    double squared_gap;
    int index;
  };
  SmallVector<Edge, 32> nearest_first;
  for (int i = 0; i < count_of(ring); ++i)
    nearest_first.push_back({squared_distance_to_segment(seed, metres(ring[i]), metres(cyclic(ring, i + 1))), i});
  std::ranges::sort(nearest_first, [](const Edge& a, const Edge& b) {
    return a.squared_gap < b.squared_gap || (a.squared_gap == b.squared_gap && a.index < b.index);
  });
  Remnant part(start);
  for (const auto& [squared_gap, i] : nearest_first) {
    const Vec2 a = metres(ring[i]);
    const Vec2 b = metres(cyclic(ring, i + 1));
    if (part.empty() || !part.is_entered_by(a, b)) continue;
    // Cut along the edge, unless that would pass much closer to the seed than the edge itself does.
    const Vec2 inward = left_of(unit(b - a));
    if (const double depth = dot(seed - a, inward); depth * std::abs(depth) >= 0.25 * squared_gap) {
      part.cut(inward, dot(a, inward));
    } else {
      const Vec2 nearest = nearest_on_segment(seed, a, b);
      part.cut(unit(seed - nearest), dot(nearest, unit(seed - nearest)));
    }
  }
  return part.shape();
}

}  // namespace cardo
