#include "buildings/styles.hpp"

namespace cardo {
namespace {

int floors_on(const Site& site) {
  const double usual = 3 + 6 * site.centrality + site.block_random.range("floors", -0.5, 0.7) +
                       (site.fronts[0].tag == kMainFrontage ? 0.6 : 0);
  return std::min(site.max_floors, std::max(2, round_to_int(usual + site.random.range("floors", -0.9, 0.9))));
}

/// The part of `rear` within `depth` of a side street, if the lot has one.
Convex along_side_street(const Site& site, const Convex& rear, double depth) {
  for (const Front& front : site.fronts) {
    const Pose side = front.pose();
    if (front.length() < 8 || std::abs(dot(side.heading, site.front.heading)) > 0.75) continue;
    return keep_beyond(rear, -left_of(side.heading), -dot(side.at, left_of(side.heading)) - depth);
  }
  return {};
}

/// A narrow range along one party wall, which leaves a court beside it.
Convex back_wing(const Site& site, double near) {
  const Convex rear = site.band(near, near + site.random.range("wing depth", 5, 11));
  if (rear.empty()) return {};
  const Vec2 side = site.front.heading * (site.random.chance("wing side", 0.5) ? 1.0 : -1.0);
  double furthest = -kInfinity;
  for (const Vec2 corner : rear) furthest = std::max(furthest, dot(corner, side));
  return keep_beyond(rear, side, furthest - site.random.range("wing width", 5, 7.5));
}

}  // namespace

Building design_town_block(const Site& site) {
  const Random& random = site.random;
  const bool shops = site.district == District::Centre || site.fronts[0].tag == kMainFrontage ||
                     random.chance("shops", site.centrality * 0.7);
  Building block{.use = shops ? Use::Mixed : Use::Residential,
                 .style = Style::TownBlock,
                 .ground_floor_height = shops ? 4.0 : 3.2,
                 .floor_height = random.range("floor height", 2.95, 3.2)};
  const int floors = floors_on(site);
  const bool flat = site.district == District::Centre ? random.chance("flat", 0.8)
                                                      : random.chance("flat", 0.08 + 0.55 * site.centrality);
  double depth = site.block_random.range("depth", 11, 13.5) + random.range("depth", -0.8, 1.2);
  if (flat) depth += site.district == District::Centre ? 9 : 2;
  if (!is_habitable(site.band(depth, kInfinity))) depth += 3.5;
  const Convex main = site.band(-10, depth);
  if (!is_habitable(main)) return block;

  const Roof roof = flat ? Roof::Flat : Roof::Gabled;
  const double pitch = site.block_random.range("pitch", 0.5, 0.72);
  block.masses.push_back(site.mass(main, floors, roof, pitch));
  if (const Convex side = along_side_street(site, site.band(depth, kInfinity), 11); is_habitable(side)) {
    block.masses.push_back(site.mass(side, floors, roof, pitch));
    block.masses.back().ridge_across = true;
  } else if (const Convex wing = back_wing(site, depth); is_habitable(wing) && random.chance("wing", 0.6)) {
    block.masses.push_back(site.mass(wing, random.integer("wing floors", 1, std::max(1, floors - 1))));
  }
  return block;
}

}  // namespace cardo
