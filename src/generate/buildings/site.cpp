#include "generate/buildings/site.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// Drops corners that barely turn or that crowd the next one. The result lies inside the outline.
Convex without_slight_corners(Convex outline) {
  for (int i = 0; i < count_of(outline) && outline.size() > 3;) {
    const Vec2 before = outline[i] - cyclic(outline, i - 1);
    const Vec2 after = cyclic(outline, i + 1) - outline[i];
    const bool is_crowded = std::min(squared_length(before), squared_length(after)) < square(1.2);
    const bool slight = are_aligned(before, after, 0.992) || (is_crowded && cross(before, after) < 5);
    if (slight) {
      outline.erase(outline.begin() + i);
    } else {
      ++i;
    }
  }
  return outline;
}

Outlook outlook_between(Vec2 from, Vec2 to, const TaggedPolygon& lot) {
  const Vec2 middle = mix(from, to, 0.5);
  const Ring& ring = lot.rings[0];
  Outlook outlook = Outlook::Open;
  Vec2 b = metres(ring.front());
  for (int i = count_of(ring) - 1; i >= 0; --i) {
    const Vec2 a = metres(ring[i]);
    const Vec2 way = b - a;
    const bool is_street = lot.tags[0][i] != kNoFrontage;
    const double squared_reach = is_street ? square(2.5) : square(0.8);
    // Few edges even have their lines so near.
    if (square(cross(way, middle - a)) < squared_reach * squared_length(way) && are_aligned(way, to - from, 0.8) &&
        squared_distance_to_segment(middle, a, b) < squared_reach) {
      if (is_street) return Outlook::Street;
      outlook = Outlook::Party;
    }
    b = a;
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
    const auto is_in_reach = [&](Point corner) {
      const Vec2 way = metres(corner) - front.at;
      return squared_length(way) < square(kReach) && cross(front.heading, way) > -5;
    };
    const bool is_whole = is_convex(lot) && std::ranges::all_of(lot, is_in_reach);
    return without_slight_corners(inset(
        is_whole ? metres(lot) : convex_part(lot, rectangle(front, -kReach, kReach, -5, kReach), seed), kClearance));
  }
  return {};
}

/// Keeps a site off the black of a skyline, moving its front back if that is in the way. False if nothing is left.
bool keep_to_paint(Site& site, const HeightMap& map) {
  for (const double depth : {6.0, 11.0, 17.0}) {
    const Convex slice = site.band(site.plot, depth - 1, depth + 1);
    const Convex painted = slice.empty() ? slice : map.painted_part(site.plot, middle_of(slice));
    if (!is_habitable(painted)) continue;
    site.plot = without_slight_corners(painted);
    site.front.at = site.front.offset(0, std::max(0.0, site.extent_of(site.plot).low.y - 0.01));
    return is_habitable(site.plot);
  }
  return false;
}

}  // namespace

Box Site::extent_of(const Convex& shape) const {
  Box extent;
  for (const Vec2 corner : shape) extent.include(local(corner));
  return extent;
}

Convex Site::band(const Convex& shape, double near, double far) const {
  const Vec2 inward = left_of(front.heading);
  const double line = dot(front.at, inward);
  return keep_beyond(keep_beyond(shape, inward, line + near), -inward, -line - far);
}

std::optional<Interval> Site::room(double near, double far, double margin) const {
  const Interval first = chord(plot, front, near);
  const Interval last = chord(plot, front, far + margin);
  const Interval room{std::max(first.low, last.low) + margin, std::min(first.high, last.high) - margin};
  return room.high > room.low ? std::optional(room) : std::nullopt;
}

TaggedPolygon Site::with_outlooks(Polygon outline) const {
  TaggedPolygon tagged{std::move(outline), {}};
  for (const Ring& ring : tagged.rings) {
    std::vector<std::uint8_t>& tags = tagged.tags.emplace_back(ring.size());
    for (int i = 0; i < count_of(ring); ++i) {
      const Vec2 from = metres(ring[i]);
      const Vec2 to = metres(cyclic(ring, i + 1));
      Outlook outlook = lot == nullptr ? Outlook::Open : outlook_between(from, to, lot->shape);
      if (outlook != Outlook::Party && tagged.tags.size() == 1 && are_aligned(to - from, front.heading, 0.85))
        outlook = Outlook::Front;
      tags[i] = static_cast<std::uint8_t>(outlook);
    }
  }
  return tagged;
}

SiteFinder::SiteFinder(const Lot& lot, const City& city) : city_(&city) {
  std::vector<Front> fronts = fronts_of(lot.shape);
  if (lot.siting == Siting::Detached) {
    const Vec2 middle = centroid_of(lot.shape.rings[0]);
    sort_by(fronts, [&](const Front& front) {
      return distance_to_segment(middle, front.from, front.to) + (front.length() < 5 ? 10 : 0);
    });
  }
  if (is_civic(lot.use)) sort_by(fronts, [&](const Front& front) { return -dot(front.pose().heading, lot.facing); });
  const Block& block = city.blocks[lot.block];
  const Random random = city.random("buildings", city.recipe.seeds.buildings);
  site_ = {lot.id,
           &lot,
           std::move(fronts),
           {},
           {},
           lot.siting,
           block.district,
           lot.use,
           random.with(lot.id),
           random.with("block", block.id)};
}

Site* SiteFinder::next() {
  constexpr int kMostFronts = 3;
  std::vector<Front>& fronts = site_.fronts;
  const Polygon& land = site_.lot->shape.rings;
  while (tried_ < std::min(kMostFronts, count_of(fronts)) && land.size() == 1) {
    if (tried_ > 0) std::swap(fronts[0], fronts[tried_ - 1]);
    std::swap(fronts[0], fronts[tried_++]);
    if (tried_ > 1 && fronts[0].length() < 5) continue;
    site_.front = fronts[0].pose();
    site_.plot = plot_behind(site_.front, land[0]);
    if (!is_habitable(site_.plot)) continue;
    if (const std::optional<HeightMap>& map = city_->districts->height_map) {
      if (!keep_to_paint(site_, *map)) continue;
      site_.height =
          painted_height(*city_, site_.district, middle_of(site_.band(site_.plot, -kInfinity, 16)), site_.random);
    }
    return &site_;
  }
  return nullptr;
}

std::vector<Site> sites_on(const Lot& lot, const City& city) {
  std::vector<Site> sites;
  SiteFinder finder(lot, city);
  while (const Site* site = finder.next()) sites.push_back(*site);
  return sites;
}

double painted_height(const City& city, int district, Vec2 place, Random random) {
  const Interval range = city.districts->list[district].buildings.heights;
  const double grey = city.districts->height_map ? city.districts->height_map->at(place) : 0;
  const double above = (range.high - range.low) * portable::pow(grey, city.recipe.skyline.contrast);
  return round_to_mm(range.low + above * random.range("uneven", 0.92, 1));
}

bool is_habitable(const Convex& outline) { return area_of(outline) >= 20 && has_core(outline, 1.7, 0.5); }

}  // namespace cardo
