#include "generate/places/map/outlines.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "base/setting.hpp"

namespace cardo {
namespace {

double gap_between(Point first, Point second) { return distance(metres(first), metres(second)); }

/// Grows the last piece by whichever other has an end nearest to its own, until its own start is nearer.
Ring take_ring(std::vector<std::vector<Point>>& pieces, bool& was_open) {
  Ring ring = std::move(pieces.back());
  pieces.pop_back();
  const auto gap_to = [&](const std::vector<Point>& piece) {
    return std::min(gap_between(ring.back(), piece.front()), gap_between(ring.back(), piece.back()));
  };
  while (ring.front() != ring.back()) {
    const auto next = std::ranges::min_element(pieces, {}, [&](const std::vector<Point>& piece) {
      return piece.front() == piece.back() ? kInfinity : gap_to(piece);
    });
    if (next == pieces.end() || next->front() == next->back() ||
        gap_to(*next) >= gap_between(ring.back(), ring.front())) {
      was_open = true;
      return ring;
    }
    was_open = was_open || gap_to(*next) > 0;
    if (gap_between(ring.back(), next->front()) > gap_to(*next)) std::ranges::reverse(*next);
    ring.insert(ring.end(), next->begin() + (next->front() == ring.back() ? 1 : 0), next->end());
    pieces.erase(next);
  }
  ring.pop_back();
  return ring;
}

}  // namespace

std::vector<Polygon> polygons_of(const Region& region) {
  std::vector<Polygon> valid;
  for (Polygon& polygon : nest_rings(region)) {
    if (is_valid(polygon)) {
      valid.push_back(std::move(polygon));
      continue;
    }
    for (Polygon& parted : nest_rings(offset(polygon, -0.004))) {
      if (is_valid(parted)) valid.push_back(std::move(parted));
    }
  }
  return valid;
}

Outlines outlines_from(std::vector<std::vector<Point>> pieces) {
  Outlines outlines;
  std::erase_if(pieces, [](const std::vector<Point>& piece) { return piece.size() < 2; });
  Region rings;
  while (!pieces.empty()) {
    Ring ring = take_ring(pieces, outlines.was_open);
    if (ring.size() < 3) continue;
    if (area_of(ring) < 0) std::ranges::reverse(ring);
    outlines.was_crossed = outlines.was_crossed || !is_valid({ring});
    rings.push_back(std::move(ring));
  }
  outlines.polygons =
      rings.size() == 1 && !outlines.was_crossed ? std::vector<Polygon>{rings} : polygons_of(inside_oddly(rings));
  return outlines;
}

Polygon simplified(Polygon polygon, double tolerance) {
  Polygon simple;
  for (Ring ring : polygon) {
    // An extreme corner is never a needless one.
    std::ranges::rotate(
        ring, std::ranges::max_element(ring, {}, [&](Point at) { return std::pair(gap_between(at, ring[0]), at); }));
    const auto far =
        std::ranges::max_element(ring, {}, [&](Point at) { return gap_between(at, ring[0]); }) - ring.begin();
    ring.push_back(ring[0]);
    const Polyline line = metres(ring);
    Ring& kept = simple.emplace_back();
    for (const Polyline& half :
         {Polyline(line.begin(), line.begin() + far + 1), Polyline(line.begin() + far, line.end())}) {
      append(kept, snap(simplify(half, tolerance)));
      kept.pop_back();
    }
  }
  const auto has_corners = [](const Ring& ring) { return ring.size() >= 3; };
  if (std::ranges::all_of(simple, has_corners) && is_valid(simple)) return simple;
  return polygon;
}

std::vector<Polyline> runs_inside(const Polyline& line, const Box& box) {
  std::vector<Polyline> runs;
  bool goes_on = false;
  for (int i = 1; i < count_of(line); ++i) {
    const Vec2 from = line[i - 1];
    const Vec2 step = line[i] - from;
    Interval inside{0, 1};
    for (const int axis : {0, 1}) {
      if (step[axis] == 0) {
        if (from[axis] < box.low[axis] || from[axis] > box.high[axis]) inside.high = -1;
        continue;
      }
      const double first = (box.low[axis] - from[axis]) / step[axis];
      const double second = (box.high[axis] - from[axis]) / step[axis];
      inside = {std::max(inside.low, std::min(first, second)), std::min(inside.high, std::max(first, second))};
    }
    if (inside.low < inside.high) {
      if (!goes_on || inside.low > 0) runs.push_back({box.nearest(from + step * inside.low)});
      runs.back().push_back(inside.high == 1 ? line[i] : box.nearest(from + step * inside.high));
    }
    goes_on = inside.low < inside.high && inside.high == 1;
  }
  return runs;
}

}  // namespace cardo
