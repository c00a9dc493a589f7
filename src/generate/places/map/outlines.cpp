#include "generate/places/map/outlines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/lists.hpp"
#include "base/setting.hpp"
#include "geometry/long_buffer.hpp"

namespace cardo {
namespace {

double gap_between(Point first, Point second) { return distance(metres(first), metres(second)); }

/// Hands out pieces joined end to end, each once.
class Joiner {
 public:
  explicit Joiner(Fragments pieces) : pieces_(std::move(pieces)) {
    std::erase_if(pieces_, [](const std::vector<Point>& piece) { return piece.size() < 2; });
    for (int i = 0; i < count_of(pieces_); ++i) {
      if (is_open(pieces_[i])) ends_.insert({{pieces_[i].front(), i}, {pieces_[i].back(), i}});
    }
  }

  /// Half the number of ends that no other meets.
  int count_gaps() const {
    std::vector<Point> loose;
    for (const auto& [at, piece] : ends_) {
      if (!loose.empty() && loose.back() == at) {
        loose.pop_back();
      } else {
        loose.push_back(at);
      }
    }
    return count_of(loose) / 2;
  }

  bool is_done() {
    while (!pieces_.empty() && pieces_.back().empty()) pieces_.pop_back();
    return pieces_.empty();
  }

  /// The last piece, with all that meet it either way.
  std::vector<Point> take_chain() {
    std::vector<Point> chain = take(count_of(pieces_) - 1);
    follow(chain);
    std::ranges::reverse(chain);
    follow(chain);
    return chain;
  }

  /// Grows the last piece by whichever other has an end nearest to its own, until its own start is nearer.
  Ring take_ring(bool& was_open) {
    Ring ring = take(count_of(pieces_) - 1);
    for (follow(ring); is_open(ring); follow(ring)) {
      was_open = true;
      std::pair nearest(gap_between(ring.back(), ring.front()), -1);
      for (int i = 0; i < count_of(pieces_); ++i) {
        if (!is_open(pieces_[i])) continue;
        for (const Point end : {pieces_[i].front(), pieces_[i].back()})
          nearest = std::min(nearest, {gap_between(ring.back(), end), i});
      }
      if (nearest.second < 0) return ring;
      extend(ring, nearest.second);
    }
    ring.pop_back();
    return ring;
  }

 private:
  static bool is_open(const std::vector<Point>& piece) { return !piece.empty() && piece.front() != piece.back(); }

  std::vector<Point> take(int index) {
    for (const Point end : {pieces_[index].front(), pieces_[index].back()}) ends_.erase({end, index});
    return std::exchange(pieces_[index], {});
  }

  void extend(std::vector<Point>& chain, int index) {
    std::vector<Point> next = take(index);
    if (gap_between(chain.back(), next.front()) > gap_between(chain.back(), next.back())) std::ranges::reverse(next);
    chain.insert(chain.end(), next.begin() + (next.front() == chain.back() ? 1 : 0), next.end());
  }

  void follow(std::vector<Point>& chain) {
    while (is_open(chain)) {
      const auto next = ends_.lower_bound({chain.back(), 0});
      if (next == ends_.end() || next->first != chain.back()) return;
      extend(chain, next->second);
    }
  }

  Fragments pieces_;                      ///< Empty once taken.
  std::set<std::pair<Point, int>> ends_;  ///< Of the open pieces that are left.
};

int count_bends(const Ring& ring) {
  int bends = 0;
  bool rises = false;
  for (int i = 1; i < count_of(ring); ++i) {
    if (ring[i].y == ring[i - 1].y) continue;
    bends += static_cast<int>(rises && ring[i].y < ring[i - 1].y);
    rises = ring[i].y > ring[i - 1].y;
  }
  return bends;
}

/// Simplifies a ring until it has few enough bends, if a few metres will do that. Returns the tolerance; 0 for none.
double ease_bends(Ring& ring) {
  // Short stretches keep the work in step with the length, whatever the shape.
  constexpr int kStretch = 200;
  if (count_bends(ring) <= kMostBends) return 0;
  const Polyline line = loop_of(ring);
  for (const double tolerance : {0.1, 0.5, 2.0, 5.0}) {
    ring.clear();
    for (int first = 0; first + 1 < count_of(line); first += kStretch) {
      const auto end = line.begin() + std::min(first + kStretch + 1, count_of(line));
      append(ring, snap(simplify({line.begin() + first, end}, tolerance)));
      ring.pop_back();
    }
    if (count_bends(ring) <= kMostBends) return tolerance;
  }
  return kInfinity;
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

Outlines outlines_from(Fragments pieces) {
  constexpr std::size_t kLongRing = 4000;
  Joiner joiner(std::move(pieces));
  if (joiner.count_gaps() > kMostGaps) return {.excess = fmt::format("over {} gaps", kMostGaps)};
  Outlines outlines;
  Region rings;
  while (!joiner.is_done()) {
    Ring ring = joiner.take_ring(outlines.was_open);
    if (ring.size() > kLongRing) ring = without_straight_corners(ring);
    outlines.tolerance = std::max(outlines.tolerance, ease_bends(ring));
    if (outlines.tolerance == kInfinity) return {.excess = fmt::format("over {} bends", kMostBends)};
    if (ring.size() < 3) continue;
    if (area_of(ring) < 0) std::ranges::reverse(ring);
    rings.push_back(std::move(ring));
  }
  outlines.excess = excess_of(segments_of(rings));
  if (!outlines.excess.empty()) return outlines;
  outlines.was_crossed = !std::ranges::all_of(rings, [](const Ring& ring) { return is_valid({ring}); });
  outlines.polygons =
      rings.size() == 1 && !outlines.was_crossed ? std::vector<Polygon>{rings} : polygons_of(inside_oddly(rings));
  return outlines;
}

Fragments chains_from(Fragments pieces) {
  Joiner joiner(std::move(pieces));
  Fragments chains;
  while (!joiner.is_done()) chains.push_back(joiner.take_chain());
  return chains;
}

std::string excess_of(Segments edges, int most_jagged, int most_crossings) {
  if (count_of(edges) <= most_jagged && square(count_of(edges)) <= 2.0 * most_crossings) return {};
  if (jaggedness_of(edges) > most_jagged) return fmt::format("over {} edges side by side", most_jagged);
  return cross_more_than(std::move(edges), most_crossings) ? fmt::format("over {} self-crossings", most_crossings) : "";
}

std::vector<Point> without_straight_corners(const std::vector<Point>& line) {
  std::vector<Point> kept;
  for (const Point next : line) {
    while (kept.size() >= 2 && orientation(kept[kept.size() - 2], kept.back(), next) == 0) kept.pop_back();
    if (kept.empty() || kept.back() != next) kept.push_back(next);
  }
  return kept;
}

Region strip_along(const Polyline& line, double distance) {
  return buffer_long_line(snap(line), distance, kMostWayNodes);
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
