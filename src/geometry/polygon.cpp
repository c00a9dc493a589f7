#include "geometry/polygon.hpp"

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "geometry/long_ring.hpp"
#include "geometry/segment.hpp"

namespace cardo {

namespace {

/// Tries every pair of edges, which for a few is quicker than sorting them.
bool is_valid_small_ring(const Ring& ring) {
  const int count = count_of(ring);
  for (int i = 0; i < count; ++i) {
    for (int k = i + 2; k < (i == 0 ? count - 1 : count); ++k) {
      if (segments_meet(ring[i], ring[i + 1], ring[k], cyclic(ring, k + 1))) return false;
    }
  }
  return area_of(ring) > 0;
}

}  // namespace

double area_of(const Ring& ring) {
  std::int64_t twice = 0;
  for (int i = 2; i < count_of(ring); ++i) twice += orientation(ring[0], ring[i - 1], ring[i]);
  return static_cast<double>(twice) * 0.5e-6;
}

double area_of(const Polygon& polygon) {
  double area = 0;
  for (const Ring& ring : polygon) area += area_of(ring);
  return area;
}

double perimeter_of(const Ring& ring) {
  double total = 0;
  for (int i = 0; i < count_of(ring); ++i) total += distance(metres(ring[i]), metres(cyclic(ring, i + 1)));
  return total;
}

Vec2 centroid_of(const Ring& ring) {
  CARDO_ASSERT(!ring.empty());
  Vec2 moment(0);
  double total = 0;
  for (int i = 2; i < count_of(ring); ++i) {
    const auto weight = static_cast<double>(orientation(ring[0], ring[i - 1], ring[i]));
    moment += (metres(ring[0]) + metres(ring[i - 1]) + metres(ring[i])) * weight;
    total += weight;
  }
  return total != 0 ? moment / (3 * total) : metres(ring.front());
}

Box bounds_of(const Ring& ring) {
  if (ring.empty()) return {};
  Point low = ring[0];
  Point high = ring[0];
  for (const Point point : ring) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  return {metres(low), metres(high)};
}

Box bounds_of(const std::vector<Ring>& rings) {
  Box box;
  for (const Ring& ring : rings) box.include(bounds_of(ring));
  return box;
}

Ring ring_of(const Box& box) {
  const Point low = snap(box.low);
  const Point high = snap(box.high);
  return {low, {high.x, low.y}, high, {low.x, high.y}};
}

bool contains(const Ring& ring, Point point) {
  CARDO_ASSERT(!ring.empty());
  bool inside = false;
  Point from = ring.back();
  for (const Point to : ring) {
    if ((from.y > point.y) != (to.y > point.y))
      inside = inside != ((orientation(from, to, point) > 0) == (to.y > from.y));
    from = to;
  }
  return inside;
}

bool contains(const Polygon& polygon, Point point) {
  return std::ranges::count_if(polygon, [&](const Ring& ring) { return contains(ring, point); }) % 2 == 1;
}

std::vector<Vec2> grid_inside(const Polygon& polygon, double spacing) {
  CARDO_ASSERT(!polygon.empty() && spacing > 0);
  const Box box = bounds_of(polygon[0]);
  std::vector<Vec2> inside;
  std::vector<double> crossings;
  for (int row = ceil_to_int(box.low.y / spacing); row * spacing < box.high.y; ++row) {
    const double y = row * spacing;
    crossings.clear();
    for (const Ring& ring : polygon) {
      for (int i = 0; i < count_of(ring); ++i) {
        const Vec2 a = metres(ring[i]);
        const Vec2 b = metres(cyclic(ring, i + 1));
        if ((a.y > y) != (b.y > y)) crossings.push_back(mix(a.x, b.x, (y - a.y) / (b.y - a.y)));
      }
    }
    std::ranges::sort(crossings);
    for (std::size_t i = 1; i < crossings.size(); i += 2) {
      for (int column = ceil_to_int(crossings[i - 1] / spacing); column * spacing < crossings[i]; ++column)
        inside.emplace_back(column * spacing, y);
    }
  }
  return inside;
}

Point point_inside(const Ring& ring, double depth) {
  CARDO_ASSERT(!ring.empty());
  const auto edge = [&](int i) { return metres(cyclic(ring, i + 1)) - metres(ring[i]); };
  int longest = 0;
  for (int i = 1; i < count_of(ring); ++i) longest = length(edge(i)) > length(edge(longest)) ? i : longest;
  return snap(metres(ring[longest]) + edge(longest) / 2.0 + left_of(unit(edge(longest))) * depth);
}

double distance_to_boundary(const Ring& ring, Vec2 at) {
  double least = kInfinity;
  for (int i = 0; i < count_of(ring); ++i) {
    const Vec2 gap = at - nearest_on_segment(at, metres(ring[i]), metres(cyclic(ring, i + 1)));
    least = std::min(least, dot(gap, gap));
  }
  return std::sqrt(least);
}

bool is_valid(const Polygon& polygon) {
  if (polygon.size() == 1 && polygon[0].size() <= 16) return is_valid_small_ring(polygon[0]);
  struct Edge {
    Point west, east;
    int id, next;
  };
  std::vector<Edge> edges;
  if (!polygon.empty()) edges.reserve(polygon[0].size());
  for (const Ring& ring : polygon) {
    const double area = area_of(ring);
    if (&ring == &polygon.front() ? area <= 0 : area >= 0) return false;
    const int first = count_of(edges);
    for (int i = 0; i < count_of(ring); ++i) {
      const Point to = cyclic(ring, i + 1);
      edges.push_back({std::min(ring[i], to), std::max(ring[i], to), first + i, first + (i + 1) % count_of(ring)});
    }
  }
  // The order of ties makes no difference to the answer.
  std::ranges::sort(edges, {}, [](const Edge& edge) { return edge.west.x; });
  for (auto a = edges.begin(); a != edges.end(); ++a) {
    for (auto b = a + 1; b != edges.end() && b->west.x <= a->east.x; ++b) {
      if (a->next != b->id && b->next != a->id && segments_meet(a->west, a->east, b->west, b->east)) return false;
    }
  }
  return !polygon.empty();
}

std::vector<Polygon> nest_rings(std::vector<Ring> rings) {
  std::vector<Polygon> polygons;
  if (rings.size() == 1 && area_of(rings[0]) > 0) {
    polygons.push_back(std::move(rings));
    return polygons;
  }
  std::vector<double> areas;
  std::vector<Ring> holes;
  for (Ring& ring : rings) {
    const double area = area_of(ring);
    if (area < 0) {
      holes.push_back(std::move(ring));
    } else if (area > 0) {
      polygons.emplace_back().push_back(std::move(ring));
      areas.push_back(area);
    }
  }
  // Among many holes, each is tried against only the stretches of an outer ring that are near it.
  constexpr std::size_t kFewHoles = 16;
  std::vector<LongRing> outlines;
  if (holes.size() > kFewHoles) {
    for (const Polygon& polygon : polygons) outlines.emplace_back(polygon[0]);
  }
  const auto surrounds = [&](int i, Point probe) {
    if (outlines.empty()) return contains(polygons[i][0], probe);
    const Ring near = outlines[i].near(Box::around(metres(probe), 0.01));
    return !near.empty() && contains(near, probe);
  };
  for (Ring& hole : holes) {
    // The middle of an edge, because a corner may touch the outer ring.
    const Point probe = snap((metres(hole[0]) + metres(hole[1])) / 2.0);
    const double hole_area = -area_of(hole);
    int owner = -1;
    for (int i = 0; i < count_of(polygons); ++i) {
      if (areas[i] > hole_area && (owner < 0 || areas[i] < areas[owner]) && surrounds(i, probe)) owner = i;
    }
    if (owner >= 0) polygons[owner].push_back(std::move(hole));
  }
  return polygons;
}

}  // namespace cardo
