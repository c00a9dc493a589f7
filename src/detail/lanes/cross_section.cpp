#include "detail/lanes/cross_section.hpp"

#include <algorithm>

#include "detail/streets/kerbside.hpp"

namespace cardo {
namespace {

constexpr double kParkedCar = 2;
constexpr double kNarrowestBesideParking = 2.4;
constexpr double kWidestLane = 3.6;
constexpr double kCycleLane = 1.4;

std::array<int, 2> lane_counts(const Street& street, Flow flow) {
  const Section& section = street.section;
  if (flow == Flow::None) return {0, 0};
  if (section.lanes_forward > 0 && flow != Flow::Backward)
    return {section.lanes_forward, flow == Flow::Both ? std::max(1, section.lanes_backward) : 0};
  // With an odd number, the middle one is nobody's.
  if (flow == Flow::Both) return {std::max(1, section.lanes / 2), std::max(1, section.lanes / 2)};
  const int count = street.roundabout && !street.imported && !street.one_way ? 1 : section.lanes;
  return flow == Flow::Forward ? std::array{count, 0} : std::array{0, count};
}

/// What its strips are for, if it is planned with them.
Margin use_of_strips(const Street& street, Zone zone) {
  if (zone == Zone::Countryside) return Margin::Shoulder;
  const bool is_for_cycles =
      is_major(street.kind) && zone > Zone::Retail && random_by_name(street).chance("cycles", 0.7);
  return is_for_cycles ? Margin::CycleLane : Margin::Parking;
}

/// Narrows the lanes by a margin on one side, if they have `spare` metres for it.
void add_margin(CrossSection& across, int side, Margin margin, double width, double& spare) {
  if (width > spare + 1e-6) return;
  spare -= width;
  across.margins.at(side) = margin;
  (side == 0 ? across.right : across.left) += side == 0 ? width : -width;
}

/// Its lanes keep to the inside, and leave the rest as a hard shoulder.
CrossSection with_motorway_lanes(CrossSection across, const Street& street) {
  constexpr double kRampLane = 3.9;
  across.lane_width = street.ramp ? kRampLane : kMotorwayLane;
  across.left = street.ramp ? kRampLane / 2 : across.left - kInnerStrip;
  across.right = across.left - street.section.lanes * across.lane_width;
  across.margins = {Margin::Shoulder, Margin::Shoulder};
  return across;
}

}  // namespace

CrossSection cross_section_of(int street_index, const Junctions& junctions) {
  const Street& street = junctions.city().network.streets[street_index];
  const Section& section = street.section;
  const Flow flow = junctions.rule_of(street_index).flow;
  CrossSection across{.counts = lane_counts(street, flow),
                      .right = -section.carriageway / 2,
                      .left = section.carriageway / 2,
                      .keeps_left = junctions.keeps_left()};
  if (flow == Flow::None) return across;
  if (is_motorway(street)) return with_motorway_lanes(across, street);
  const int driven = across.counts[0] + across.counts[1];
  const int slots = street.roundabout && driven == 1 ? 1 : std::max(driven, section.lanes);
  const double median = flow == Flow::Both ? section.median : 0;
  const auto room = [&] { return across.left - across.right - median; };
  const Zone zone = junctions.city().districts->zone_at(halfway_along(metres(street.points)).at);

  double spare = room() - slots * kNarrowestBesideParking;
  if (section.parking > 1.5) {
    for (const int side : {0, 1})
      add_margin(across, side, use_of_strips(street, zone), std::max(kParkedCar, section.parking), spare);
  } else if (street.kind == StreetClass::Local && !street.roundabout && zone != Zone::Countryside &&
             section.carriageway > 5.5) {
    // With no strips, a quiet street that is wide enough has cars on one side.
    add_margin(across, 0, Margin::Parking, kParkedCar, spare);
  }
  if (across.margins[0] == Margin::None) {
    spare = room() - slots * (street.roundabout ? 5 : kWidestLane);
    const bool has_cycles = is_major(street.kind) && street.kind != StreetClass::Highway && !street.roundabout &&
                            zone != Zone::Countryside && room() - 3 * slots >= 2 * kCycleLane;
    if (has_cycles) spare = std::max(spare, 2 * kCycleLane);
    const double width = spare / 2;
    for (int side = 0; side < 2 && width > 0.35; ++side)
      add_margin(across, side, has_cycles ? Margin::CycleLane : Margin::Shoulder, width, spare);
  }
  across.lane_width = room() / slots;
  return across;
}

std::optional<Pocket> pocket_of(Arm arm, const Junctions& junctions) {
  constexpr double kNarrowestInPocket = 2.8;
  constexpr double kLeastLeft = 12;
  const StreetRule& rule = junctions.rule_of(arm.street);
  if (!rule.at(arm).wants_pocket) return std::nullopt;
  const Street& street = junctions.city().network.streets[arm.street];
  Pocket pocket{.across = {.counts = lane_counts(street, rule.flow), .keeps_left = junctions.keeps_left()},
                .end = approach_of(arm, junctions).clear + Pocket::kLength};
  ++pocket.across.counts.at(arm.backwards ? 0 : 1);
  pocket.across.left = street.section.carriageway / 2;
  pocket.across.right = -pocket.across.left;
  pocket.across.lane_width =
      std::min(kWidestLane, street.section.carriageway / (pocket.across.counts[0] + pocket.across.counts[1]));
  const double other = rule.at(arm.reversed()).wants_pocket ? Pocket::kLength + Pocket::kTaper : 0;
  const double needed = pocket.end + Pocket::kTaper + kLeastLeft + other + approach_of(arm.reversed(), junctions).clear;
  if (pocket.across.lane_width < kNarrowestInPocket - 1e-6 || length_of(metres(street.points)) < needed + 4)
    return std::nullopt;
  return pocket;
}

double usual_from(Arm arm, const Junctions& junctions) {
  const std::optional<Pocket> pocket = pocket_of(arm, junctions);
  return pocket ? pocket->end + Pocket::kTaper : approach_of(arm, junctions).clear;
}

}  // namespace cardo
