#include "geometry/partition/split.hpp"

#include <array>
#include <numeric>
#include <optional>
#include <ranges>
#include <utility>

#include "base/assert.hpp"
#include "base/lists.hpp"

namespace cardo {
namespace {

/// A stretch of boundary from one crossing of the line to the next, both included.
struct Chain {
  Ring points;
  std::vector<std::uint8_t> tags;
  int next = -1;  ///< The chain that starts where this one ends.
};

std::optional<Vec2> clear_of_corners(const Polygon& polygon, Vec2 through, Vec2 direction) {
  constexpr double kCornerGap = 0.04;
  for (const double shift : {0.0, 0.1, -0.1, 0.25, -0.25, 0.5, -0.5}) {
    const Vec2 at = through + left_of(direction) * shift;
    const auto near = [&](Point corner) { return std::abs(cross(direction, metres(corner) - at)) < kCornerGap; };
    if (std::ranges::none_of(polygon, [&](const Ring& ring) { return std::ranges::any_of(ring, near); })) return at;
  }
  return std::nullopt;
}

/// Rounding outwards would put a sliver outside the polygon, and along a field's side its area counts.
Point cut_point(Point from, Point to, double share) {
  constexpr double kLongSide = 100;
  const Vec2 exact = mix(metres(from), metres(to), share);
  const Vec2 side = metres(to) - metres(from);
  const Point nearest = snap(exact);
  if (squared_length(side) < square(kLongSide) || cross(side, metres(nearest) - metres(from)) >= 0) return nearest;
  return snap(exact + left_of(unit(side)) * 0.00071);
}

/// Returns false if the line misses the ring.
bool add_chains(const Ring& ring, const std::vector<std::uint8_t>& tags, Vec2 through, Vec2 direction,
                std::vector<Chain>& chains) {
  const int count = count_of(ring);
  const auto side = [&](int i) { return cross(direction, metres(ring[i % count]) - through); };
  const auto crosses = [&](int i) { return (side(i) > 0) != (side(i + 1) > 0); };
  int start = 0;
  while (start < count && !crosses(start)) ++start;
  if (start == count) return false;
  const int first = count_of(chains);
  for (int i = start; i <= start + count; ++i) {
    if (i > start) {
      chains.back().points.push_back(ring[i % count]);
      chains.back().tags.push_back(tags[i % count]);
    }
    if (!crosses(i)) continue;
    const Point cut = cut_point(ring[i % count], ring[(i + 1) % count], side(i) / (side(i) - side(i + 1)));
    const bool last = i == start + count;
    if (i > start) {
      chains.back().points.push_back(cut);
      chains.back().tags.push_back(0);
      chains.back().next = last ? first : count_of(chains);
    }
    if (!last) chains.push_back({{cut}, {tags[i % count]}});
  }
  return true;
}

/// The two edges that a line crosses, if there are just two.
std::optional<std::array<int, 2>> two_crossed_edges(const Ring& ring, Vec2 through, Vec2 direction) {
  std::array<int, 2> edges{};
  int found = 0;
  bool is_left = cross(direction, metres(ring[0]) - through) > 0;
  for (int i = 0; i < count_of(ring); ++i) {
    if ((cross(direction, metres(cyclic(ring, i + 1)) - through) > 0) == is_left) continue;
    if (found == 2) return std::nullopt;
    edges[found++] = i;
    is_left = !is_left;
  }
  return found == 2 ? std::optional(edges) : std::nullopt;
}

/// Whether rounding a cut in this edge might carry it past another corner.
bool is_grazed(const Ring& ring, int edge) {
  const Point from = ring[edge];
  const Point to = cyclic(ring, edge + 1);
  const std::int64_t reach = 2 * (std::abs(std::int64_t{to.x} - from.x) + std::abs(std::int64_t{to.y} - from.y));
  return std::ranges::count_if(ring, [&](Point corner) { return std::abs(orientation(from, to, corner)) <= reach; }) >
         2;
}

/// The usual case, in which a line crosses one ring twice.
std::vector<TaggedPolygon> halves_of(const TaggedPolygon& polygon, std::array<int, 2> edges, Vec2 through,
                                     Vec2 direction) {
  const Ring& ring = polygon.rings[0];
  std::array<Point, 2> cuts;
  for (int i = 0; i < 2; ++i) {
    const Point to = cyclic(ring, edges[i] + 1);
    const double side = cross(direction, metres(ring[edges[i]]) - through);
    cuts[i] = cut_point(ring[edges[i]], to, side / (side - cross(direction, metres(to) - through)));
  }
  const bool is_safe = !is_grazed(ring, edges[0]) && !is_grazed(ring, edges[1]) &&
                       squared_length(metres(cuts[0]) - metres(cuts[1])) > square(0.01);
  std::vector<TaggedPolygon> halves(2);
  for (int i = 0; i < 2; ++i) {
    const int kept = i == 0 ? edges[1] - edges[0] : count_of(ring) - edges[1] + edges[0];
    Ring& corners = halves[i].rings.emplace_back(kept + 2);
    std::vector<std::uint8_t>& tags = halves[i].tags.emplace_back(kept + 2);
    for (int k = 0; k <= kept; ++k) {
      corners[k] = cyclic(ring, edges[i] + k);
      tags[k] = cyclic(polygon.tags[0], edges[i] + k);
    }
    corners.front() = cuts[i];
    corners.back() = cuts[1 - i];
    if (!is_safe && !is_valid(halves[i].rings)) return {};
  }
  return halves;
}

/// Along the line, crossings pair up into the stretches that lie inside the polygon. Each stretch joins two chains.
std::vector<TaggedPolygon> close_chains(std::vector<Chain> chains, Vec2 direction) {
  CARDO_ASSERT(chains.size() % 2 == 0);
  std::vector<int> order(chains.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int i) { return std::pair(dot(metres(chains[i].points[0]), direction), i); });
  std::vector<int> partner(chains.size());
  for (std::size_t i = 0; i < order.size(); ++i) partner[order[i]] = order[i ^ 1U];

  std::vector<TaggedPolygon> pieces;
  for (int first = 0; first < count_of(chains); ++first) {
    if (chains[first].points.empty()) continue;
    TaggedPolygon& piece = pieces.emplace_back(TaggedPolygon{Polygon(1), {{}}});
    for (int i = first; !chains[i].points.empty(); i = partner[chains[i].next]) {
      append(piece.rings[0], std::exchange(chains[i].points, {}));
      append(piece.tags[0], std::exchange(chains[i].tags, {}));
    }
  }
  return pieces;
}

}  // namespace

bool is_well_formed(const TaggedPolygon& polygon) {
  const auto fits = [](const Ring& ring, const auto& tags) { return ring.size() >= 3 && ring.size() == tags.size(); };
  return !polygon.rings.empty() && std::ranges::equal(polygon.rings, polygon.tags, fits) &&
         area_of(polygon.rings[0]) >= 0;
}

std::vector<TaggedPolygon> split(const TaggedPolygon& polygon, Vec2 through, Vec2 direction) {
  CARDO_ASSERT(is_well_formed(polygon));
  CARDO_ASSERT(std::abs(length(direction) - 1) < 1e-6);
  const std::optional<Vec2> clear = clear_of_corners(polygon.rings, through, direction);
  if (!clear) return {};
  if (const auto edges =
          polygon.rings.size() == 1 ? two_crossed_edges(polygon.rings[0], *clear, direction) : std::nullopt)
    return halves_of(polygon, *edges, *clear, direction);
  std::vector<Chain> chains;
  std::vector<int> whole_holes;
  for (int r = 0; r < count_of(polygon.rings); ++r) {
    if (!add_chains(polygon.rings[r], polygon.tags[r], *clear, direction, chains)) whole_holes.push_back(r);
  }
  std::vector<TaggedPolygon> pieces = close_chains(std::move(chains), direction);
  for (TaggedPolygon& piece : pieces) {
    for (const int r : whole_holes) {
      if (!contains(piece.rings[0], polygon.rings[r][0])) continue;
      piece.rings.push_back(polygon.rings[r]);
      piece.tags.push_back(polygon.tags[r]);
    }
    if (!is_valid(piece.rings)) return {};
  }
  return pieces;
}

TaggedPolygon without_sharp_corners(TaggedPolygon polygon, double angle, double width) {
  CARDO_ASSERT(is_well_formed(polygon));
  const Ring& ring = polygon.rings[0];
  const auto is_acute = [&](int i) {
    return dot(metres(cyclic(ring, i - 1)) - metres(ring[i]), metres(cyclic(ring, i + 1)) - metres(ring[i])) > 0;
  };
  const auto may_be_sharp = [&](int i) { return angle > kPi / 2 || is_acute(i); };
  if (std::ranges::none_of(std::views::iota(0, count_of(ring)), may_be_sharp)) return polygon;
  TaggedPolygon blunt = polygon;
  blunt.rings[0].clear();
  blunt.tags[0].clear();
  const auto add = [&](Point corner, std::uint8_t tag) {
    blunt.rings[0].push_back(corner);
    blunt.tags[0].push_back(tag);
  };
  for (int i = 0; i < count_of(ring); ++i) {
    const Vec2 tip = metres(ring[i]);
    const Vec2 back = metres(cyclic(ring, i - 1)) - tip;
    const Vec2 ahead = metres(cyclic(ring, i + 1)) - tip;
    const double opening = may_be_sharp(i) ? angle_between(ahead, back) : kPi;
    if (opening <= 0 || opening >= angle) {
      add(ring[i], polygon.tags[0][i]);
      continue;
    }
    const double cut = std::min(width / 2 / portable::sin(opening / 2), 0.48 * std::min(length(back), length(ahead)));
    add(snap(tip + unit(back) * cut), std::min(cyclic(polygon.tags[0], i - 1), polygon.tags[0][i]));
    add(snap(tip + unit(ahead) * cut), polygon.tags[0][i]);
  }
  return blunt.rings[0].size() == ring.size() || is_valid(blunt.rings) ? blunt : polygon;
}

}  // namespace cardo
