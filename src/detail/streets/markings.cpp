#include "detail/streets/markings.hpp"

#include <algorithm>

#include "detail/streets/cross_section.hpp"

namespace cardo {
namespace {

constexpr double kLineWidth = 0.16;
constexpr double kCrossingDepth = 4.4;
/// With fewer metres between its junctions, a street has no crossings or stop lines.
constexpr double kShortestApproach = 14;

void add_line(Region& paint, const Polyline& centre, double from, double to, double left) {
  if (to - from > 1) paint.push_back(snap(strip(offset(slice(centre, from, to), left), kLineWidth / 2)));
}

void add_dashes(Region& paint, const Polyline& centre, double from, double to, double left) {
  constexpr double kDash = 3;
  const int count = floor_to_int((to - from) / 9);
  for (int i = 0; i < count; ++i) {
    const Pose pose = pose_at(centre, mix(from, to, (i + 0.5) / count));
    paint.push_back(snap(rectangle(pose, -kDash / 2, kDash / 2, left - kLineWidth / 2, left + kLineWidth / 2)));
  }
}

/// `divide` is the metres left of the line at which the lanes that arrive begin.
void add_approach(Region& paint, const Approach& approach, const Polyline& line, const Section& section,
                  double divide) {
  const double half = section.carriageway / 2;
  const double stop = approach.clear - 0.6;
  const int stripes = approach.crossing ? floor_to_int((2 * half - 0.4) / 1.1) : 0;
  for (int i = 0; i < stripes; ++i) {
    const double left = (i + 0.5 - stripes / 2.0) * 1.1;
    paint.push_back(snap(rectangle(pose_at(line, stop - kCrossingDepth + 1.7), -1.5, 1.5, left - 0.27, left + 0.27)));
  }
  // Traffic keeps right, so it arrives on the left of a line that leads away.
  if (approach.stop_line && divide < half)
    paint.push_back(snap(rectangle(pose_at(line, stop), 0, 0.35, divide + 0.1, half - 0.3)));
}

}  // namespace

Approach approach_of(Arm arm, const Junctions& junctions) {
  const Network& network = junctions.city().network;
  const Street& street = network.streets[arm.street];
  const Node& node = network.nodes[network.start_of(arm)];
  Approach approach{.clear = junctions.reach_of(arm)};
  const auto roads = std::ranges::count_if(
      node.arms, [&](Arm other) { return network.streets[other.street].kind < StreetClass::Alley; });
  if (roads < 3 || street.kind > StreetClass::Local || street.roundabout ||
      length_of(metres(street.points)) < approach.clear + junctions.reach_of(arm.reversed()) + kShortestApproach)
    return approach;

  int main_arms = 0;
  bool roundabout = false;
  for (const Arm other : node.arms) {
    main_arms += is_major(network.streets[other.street].kind) ? 1 : 0;
    roundabout = roundabout || network.streets[other.street].roundabout;
  }
  const Zone zone = junctions.city().districts->zone_at(metres(node.at));
  const bool gives_way = street.kind == StreetClass::Local ? main_arms > 0 : main_arms > 2;
  const bool busy = roads > 3 && (zone == Zone::Commercial || (zone == Zone::Mixed && main_arms > 0));
  approach.signal = !roundabout && zone != Zone::Countryside && (busy || main_arms > 2);
  approach.crossing = approach.signal || zone == Zone::Commercial || (zone == Zone::Mixed && gives_way);
  approach.stop_line = gives_way || approach.crossing;
  if (street.section.left == Sidewalk::Barred && street.section.right == Sidewalk::Barred) approach.crossing = false;
  approach.clear += (approach.crossing ? kCrossingDepth : 0) + 0.6;
  return approach;
}

bool is_marked_as_a_whole(const Street& street, double widest, const Districts& districts) {
  return has_lane_lines(street, districts) || street.section.median > 0 ||
         length_of(metres(street.points)) <= kShortestApproach + widest + 2 * kJunctionMargin;
}

Polyline median_of(int street_index, const Junctions& junctions) {
  const Network& network = junctions.city().network;
  const Street& street = network.streets[street_index];
  if (street.section.median < 1 || street.bridge) return {};
  const Polyline centre = metres(street.points);
  // It stops well short of a plain node, where the road may be narrowing.
  const auto margin = [&](Arm arm) {
    return approach_of(arm, junctions).clear + (network.nodes[network.start_of(arm)].arms.size() > 2 ? 1 : 8);
  };
  const double from = margin({street_index, false});
  const double to = length_of(centre) - margin({street_index, true});
  return to - from > 8 ? slice(centre, from, to) : Polyline{};
}

Region markings_of(int street_index, const Junctions& junctions) {
  const Street& street = junctions.city().network.streets[street_index];
  const Section& section = street.section;
  const Polyline centre = metres(street.points);
  const Approach start = approach_of({street_index, false}, junctions);
  const Approach end = approach_of({street_index, true}, junctions);
  const CrossSection across(street_index, junctions);
  const bool lined = has_lane_lines(street, junctions.city().districts);
  const double divide = lined ? across.middle() : 0;
  const int lanes = across.lane_count();
  const bool is_uneven = section.lanes_forward > 0;
  // Where the lanes of each way end, towards the middle.
  const int forward_end = across.lanes_going(false);
  const int backward_end = lanes - across.lanes_going(true);
  Vec2 divides(divide, -divide);
  if (street.one_way) divides = {kInfinity, 0.2 - section.carriageway / 2};
  if (is_uneven)
    divides = {street.one_way ? kInfinity : across.line_before(backward_end), -across.line_before(forward_end)};
  Region paint;
  add_approach(paint, start, centre, section, divides.x);
  add_approach(paint, end, reversed(centre), section, divides.y);
  if (!lined) return paint;

  const double from = start.clear;
  const double to = length_of(centre) - end.clear;
  const bool divided = !street.one_way && !is_uneven && (lanes > 3 || section.median > 0);
  for (int lane = 1; lane < lanes; ++lane) {
    const double line = across.line_before(lane);
    if (is_uneven && (lane == forward_end || lane == backward_end)) {
      for (const double side : {-kLineWidth, kLineWidth}) add_line(paint, centre, from, to, line + side);
    } else if (!divided || 2 * lane != lanes) {
      add_dashes(paint, centre, from, to, line);
    }
  }
  const bool painted_median = divided && lanes % 2 == 0 && median_of(street_index, junctions).empty();
  for (const int side : {-1, 1}) {
    if (painted_median) add_line(paint, centre, from, to, divide + std::max(0.16, section.median / 2 - 0.2) * side);
    if (section.parking > 0 && lanes > 1 && !street.bridge)
      add_line(paint, centre, from + 3, to - 3, side < 0 ? across.right_edge() : across.left_edge());
  }
  return paint;
}

}  // namespace cardo
