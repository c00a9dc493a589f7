#include "buildings/site.hpp"

#include "base/lists.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// Drops corners that barely turn or that crowd the next one. The result lies inside the outline.
Convex without_slight_corners(Convex outline) {
  for (int i = 0; i < count_of(outline) && outline.size() > 3;) {
    const Vec2 before = outline[i] - cyclic(outline, i - 1);
    const Vec2 after = cyclic(outline, i + 1) - outline[i];
    const double shorter = std::min(length(before), length(after));
    const bool slight = dot(unit(before), unit(after)) > 0.992 || (shorter < 1.2 && cross(before, after) < 5);
    if (slight) {
      outline.erase(outline.begin() + i);
    } else {
      ++i;
    }
  }
  return outline;
}

Outlook outlook_of(Vec2 from, Vec2 to, const TaggedPolygon& lot) {
  const Vec2 middle = mix(from, to, 0.5);
  const Ring& ring = lot.rings[0];
  Outlook outlook = Outlook::Open;
  for (int i = 0; i < count_of(ring); ++i) {
    const Vec2 a = metres(ring[i]);
    const Vec2 b = metres(cyclic(ring, i + 1));
    if (dot(unit(b - a), unit(to - from)) < 0.8) continue;
    const double gap = distance_to_segment(middle, a, b);
    if (lot.tags[0][i] != kNoFrontage && gap < 2.5) return Outlook::Street;
    if (lot.tags[0][i] == kNoFrontage && gap < 0.8) outlook = Outlook::Party;
  }
  return outlook;
}

/// The stretch of a line along `front`, `depth` metres from it, that is inside the plot.
Interval chord(const Convex& plot, const Pose& front, double depth) {
  Interval inside{kInfinity, -kInfinity};
  for (int i = 0; i < count_of(plot); ++i) {
    const Vec2 next = cyclic(plot, i + 1);
    const double here = cross(front.heading, plot[i] - front.at) - depth;
    const double there = cross(front.heading, next - front.at) - depth;
    if ((here < 0) == (there < 0)) continue;
    const double along = dot(mix(plot[i], next, here / (here - there)) - front.at, front.heading);
    inside = {std::min(inside.low, along), std::max(inside.high, along)};
  }
  return inside;
}

/// A large convex part of a lot near the middle of a front. Empty if there is none.
Convex plot_behind(const Pose& front, const Ring& lot) {
  constexpr double kReach = 90;
  // Keeps rounded corners inside the lot, and neighbours' walls apart.
  constexpr double kClearance = 0.01;
  for (const double depth : {6.0, 3.5}) {
    const Vec2 seed = front.offset(0, depth);
    if (!contains(lot, snap(seed)) || distance_to_boundary(lot, seed) < 1) continue;
    return without_slight_corners(
        inset(convex_part(lot, rectangle(front, -kReach, kReach, -5, kReach), seed), kClearance));
  }
  return {};
}

}  // namespace

Convex Site::band(double near, double far) const {
  const Vec2 inward = left_of(front.heading);
  return keep_beyond(keep_beyond(plot, inward, dot(front.at, inward) + near), -inward, -dot(front.at, inward) - far);
}

std::optional<Interval> Site::span(double near, double far, double width, double margin, double place) const {
  const Interval first = chord(plot, front, near);
  const Interval last = chord(plot, front, far + margin);
  const Interval room{std::max(first.low, last.low) + margin, std::min(first.high, last.high) - margin};
  if (!(room.high - room.low > 0)) return std::nullopt;
  width = std::min(width, room.high - room.low);
  const double low = mix(room.low, room.high - width, place);
  return Interval{low, low + width};
}

Mass Site::mass(const Convex& outline, int floors, Roof roof, double pitch) const {
  Mass made{.outline = outline, .floors = floors, .roof = roof, .pitch = pitch};
  Convex& corners = made.outline;
  const auto facing = [&](int i) {
    const Vec2 wall = cyclic(corners, i + 1) - corners[i];
    return dot(unit(wall), front.heading) * std::min(length(wall), 6.0);
  };
  int first = 0;
  for (int i = 1; i < count_of(corners); ++i) {
    if (facing(i) > facing(first)) first = i;
  }
  std::ranges::rotate(corners, corners.begin() + first);
  for (int i = 0; i < count_of(corners); ++i)
    made.outlooks.push_back(outlook_of(corners[i], cyclic(corners, i + 1), lot->shape));
  return made;
}

std::vector<Site> sites_on(const Lot& lot, const City& city) {
  constexpr int kMostFronts = 3;
  const std::vector<Front> fronts = fronts_of(lot.shape);
  const Block& block = city.blocks[lot.block];
  const Random random = city.random("buildings");
  const double rank = city.districts.rank.at(centroid_of(lot.shape.rings[0]));
  const double centrality = saturate(1 - std::sqrt(rank / std::max(0.01, city.districts.ring_rank)));
  std::vector<Site> sites;
  for (int i = 0; i < std::min(kMostFronts, count_of(fronts)) && lot.shape.rings.size() == 1; ++i) {
    const Pose front = fronts[i].pose();
    Convex plot = plot_behind(front, lot.shape.rings[0]);
    if (!is_habitable(plot) || (i > 0 && fronts[i].length() < 5)) continue;
    sites.push_back({&lot, fronts, front, std::move(plot), block.district, rank, centrality,
                     city.recipe.buildings.max_floors,
                     saturate(0.3 + std::sqrt(city.bounds().size().x * city.bounds().size().y) / 2400),
                     random.with(lot.id), random.with("block", block.id)});
    std::swap(sites.back().fronts[0], sites.back().fronts[i]);
  }
  return sites;
}

bool is_habitable(const Convex& outline) { return area_of(outline) >= 20 && area_of(inset(outline, 1.7)) > 0.5; }

}  // namespace cardo
