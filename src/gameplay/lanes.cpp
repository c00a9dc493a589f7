#include "gameplay/lanes.hpp"

#include "base/lists.hpp"
#include "detail/streets/cross_section.hpp"
#include "detail/streets/markings.hpp"
#include "gameplay/ways.hpp"

namespace cardo {
namespace {

bool is_way_out(const Node& node) { return node.exit && node.arms.size() == 1; }

/// Whether it is on a roundabout that is still whole. One that an edit has broken has traffic both ways.
bool is_one_way(const Network& network, int index) {
  constexpr int kMostStreets = 64;
  if (network.streets[index].imported) return network.streets[index].one_way;
  int street = index;
  for (int step = 0; step < kMostStreets && network.streets[street].roundabout; ++step) {
    const std::vector<Arm>& arms = network.nodes[network.streets[street].to].arms;
    const auto next =
        std::ranges::find_if(arms, [&](Arm arm) { return !arm.backwards && network.streets[arm.street].roundabout; });
    if (next == arms.end()) return false;
    street = next->street;
    if (street == index) return true;
  }
  return false;
}

/// The street's centre line between its junctions.
Polyline driven_part(int street, const Junctions& junctions) {
  const Network& network = junctions.city().network;
  const auto margin = [&](Arm arm) {
    return is_way_out(network.nodes[network.start_of(arm)]) ? 0 : std::max(2.0, approach_of(arm, junctions).clear);
  };
  const Polyline centre = network.line_of({street, false});
  const double size = length_of(centre);
  const Vec2 margins(margin({street, false}), margin({street, true}));
  const double shrink = std::min(1.0, 0.9 * size / std::max(margins.x + margins.y, 1.0));
  return slice(centre, margins.x * shrink, size - margins.y * shrink);
}

/// For each arm, a number that it shares only with an arm that is about opposite.
std::vector<int> phases_at(const Network& network, const Node& node) {
  std::vector<Vec2> headings;
  headings.reserve(node.arms.size());
  for (const Arm arm : node.arms) headings.push_back(pose_at(network.line_of(arm), 0).heading);
  std::vector<int> phases(node.arms.size(), -1);
  for (int i = 0, next = 0; i < count_of(phases); ++i) {
    if (phases[i] >= 0) continue;
    int partner = i;
    for (int k = i + 1; k < count_of(phases); ++k) {
      if (phases[k] < 0 && dot(headings[i], headings[k]) < std::min(-0.75, dot(headings[i], headings[partner])))
        partner = k;
    }
    phases[i] = phases[partner] = next++;
  }
  return phases;
}

void set_controls(const Node& node, const Junctions& junctions, Lanes& lanes) {
  if (node.arms.size() < 3) return;
  const Network& network = junctions.city().network;
  const bool signals = std::ranges::any_of(node.arms, [&](Arm arm) { return approach_of(arm, junctions).signal; });
  const auto is_ring = [&](Arm arm) { return network.streets[arm.street].roundabout; };
  const std::vector<int> phases = phases_at(network, node);
  for (int i = 0; i < count_of(node.arms); ++i) {
    const Arm arm = node.arms[i];
    const bool yields =
        approach_of(arm, junctions).stop_line || (!is_ring(arm) && std::ranges::any_of(node.arms, is_ring));
    for (const int index : lanes.along(arm.reversed())) {
      Lane& lane = lanes.list[index];
      if (yields) lane.control = Lane::Control::GiveWay;
      if (signals) lane.control = Lane::Control::Signal;
      lane.phase = phases[i];
    }
  }
}

void add_lanes(int street, const Junctions& junctions, const Ground& ground, Lanes& lanes) {
  const Network& network = junctions.city().network;
  if (network.streets[street].kind == StreetClass::Path) return;
  const CrossSection across(street, junctions);
  const Polyline centre = driven_part(street, junctions);
  const bool takes_all = is_one_way(network, street) && network.streets[street].section.lanes_forward == 0;
  const std::array counts =
      takes_all ? std::array{across.lane_count(), 0} : std::array{across.lanes_going(false), across.lanes_going(true)};
  for (const int way : {0, 1}) {
    const Arm arm{street, way == 1};
    for (int index = 0; index < counts.at(way); ++index) {
      const Polyline line = offset(centre, across.middle_of(arm.backwards ? across.lane_count() - 1 - index : index));
      lanes.by_street[street].at(way).push_back(count_of(lanes.list));
      lanes.list.push_back(
          {.id = id_within(network.streets[street].id, way, index),
           .arm = arm,
           .index = index,
           .width = across.lane_width(),
           .enters = is_way_out(network.nodes[network.start_of(arm)]),
           .leaves = is_way_out(network.nodes[network.end_of(arm)]),
           .track = draped(arm.backwards ? reversed(line) : line, network.streets[street], ground, Ground::kKerb)});
    }
  }
}

}  // namespace

Lanes lanes_of(const Junctions& junctions, const Ground& ground) {
  const Network& network = junctions.city().network;
  Lanes lanes;
  lanes.by_street.resize(network.streets.size());
  for (int street = 0; street < count_of(network.streets); ++street) add_lanes(street, junctions, ground, lanes);
  for (const Node& node : network.nodes) set_controls(node, junctions, lanes);
  return lanes;
}

}  // namespace cardo
