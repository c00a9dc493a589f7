#include "detail/lanes/cross_section.hpp"
#include "detail/lanes/turn_rules.hpp"
#include "detail/streets/furnisher.hpp"

namespace cardo {
namespace {

/// So many metres from the node that the traffic beside it leaves.
void add_road_sign(RoadSign sign, const Kerbside& side, double downstream, Furnisher& furnisher, double size = 0) {
  furnisher.add_post({PropKind::Sign, {}, 0, size, sign}, side, side.downstream(downstream), side.facing_traffic());
}

/// For the traffic that arrives at the junction ahead.
void add_junction_control(const Kerbside& side, Furnisher& furnisher) {
  const Arm back = side.driven().reversed();
  const Approach approach = approach_of(back, *side.junctions);
  const double stop = length_of(side.line) - std::max(approach.clear - 0.3, side.junctions->reach_of(back) + 0.3);
  if (approach.stop_line && approach.signal) {
    const std::optional<Pocket> pocket = pocket_of(back, *side.junctions);
    const int lanes =
        (pocket ? pocket->across : cross_section_of(back.street, *side.junctions)).count_of(!back.backwards);
    // In a model that stands still, streets that run east and west have the green.
    const Vec2 heading = pose_at(side.line, side.downstream(stop)).heading;
    const int variant = (std::abs(heading.x) > std::abs(heading.y) ? kShowsGreen : 0) |
                        (side.junctions->keeps_left() ? kReachesRight : 0);
    furnisher.add_post({PropKind::Signal, {}, 0, lanes > 1 ? side.street->section.carriageway / 4 + 0.5 : 0, variant},
                       side, side.downstream(stop), -side.facing_traffic());
  } else if (approach.stop_line) {
    add_road_sign(kGiveWay, side, stop - 0.5, furnisher);
  } else if (approach.stripes && is_major(side.street->kind)) {
    add_road_sign(kCrossingSign, side, stop - 0.5, furnisher);
  }
}

/// For the traffic that leaves the junction behind.
void add_street_sign(const Kerbside& side, bool leaves_main, double downstream, Furnisher& furnisher) {
  const Network& network = side.junctions->city().network;
  const StreetRule& rule = side.junctions->rule_of(side.arm.street);
  const Node& ahead = network.nodes[network.end_of(side.driven())];
  const double limit = speed_limit_of(*side.street, side.zone) * 0.36;
  const double tens = round_to_int(limit);
  const bool is_signable = std::abs(limit - tens) < 0.2 && tens >= kSignedLimits.low && tens <= kSignedLimits.high;
  const double odds = is_major(side.street->kind) ? 0.1 : 0.35;
  if (rule.flow != Flow::Both && rule.at(side.driven()).meets_two_way && !is_major(side.street->kind)) {
    add_road_sign(kOneWaySign, side, downstream, furnisher);
  } else if (ahead.arms.size() == 1 && !ahead.exit) {
    add_road_sign(kDeadEnd, side, downstream, furnisher);
  } else if (leaves_main && is_signable && side.random.chance("limit", odds)) {
    add_road_sign(kSpeedLimit, side, downstream, furnisher, tens);
  } else if (side.zone <= Zone::Mixed && side.random.chance("parking", 0.25)) {
    add_road_sign(side.bays().empty() ? kNoParking : kParking, side, downstream, furnisher);
  }
}

}  // namespace

void add_signs(const Kerbside& side, Furnisher& furnisher) {
  constexpr Vec2 kFacingRoad{0, 1};
  const Network& network = furnisher.detail().city.network;
  const Street& street = *side.street;
  const StreetRule& rule = side.junctions->rule_of(side.arm.street);
  if (rule.is_inner) return;
  const bool has_traffic = runs_along(rule.flow, side.driven());
  if (has_traffic) add_junction_control(side, furnisher);
  if (street.bridge || street.roundabout) return;
  const bool leaves_junction = rule.at(side.driven()).is_junction;
  const double start = side.junctions->reach_of(side.driven());
  if (leaves_junction && !has_traffic) add_road_sign(kNoEntry, side, start + 3.4, furnisher);
  if (side.to - side.from < 20) return;
  const auto leaves_main = [&](Arm arm) {
    return std::ranges::any_of(network.nodes[network.start_of(arm)].arms,
                               [&](Arm other) { return is_major(network.streets[other.street].kind); });
  };
  if (rule.at(side.arm).is_junction && !street.name.empty() &&
      (!side.arm.backwards || (street.kind == StreetClass::Local && leaves_main(side.arm))))
    furnisher.add_post({.kind = PropKind::NamePlate, .name = street.name}, side, side.from + 4.6, kFacingRoad);
  if (leaves_junction && has_traffic && side.zone != Zone::Countryside)
    add_street_sign(side, leaves_main(side.driven()), start + 8, furnisher);
}

}  // namespace cardo
