#include "gameplay/lanes/lane_features.hpp"

#include "base/lists.hpp"
#include "gameplay/lanes/right_of_way.hpp"
#include "gameplay/lanes/trajectory.hpp"

namespace cardo {

std::string ids_text(std::span<const Id> ids) {
  std::string text;
  for (const Id id : ids) text += (text.empty() ? "" : " ") + std::to_string(id);
  return text;
}

void add_timing(const SignalTiming& timing, Feature& feature) {
  if (timing.cycle == 0) return;
  feature.set("cycle", timing.cycle);
  feature.set("green_start", timing.start);
  feature.set("green", timing.green);
  feature.set("amber", timing.amber);
}

Feature feature_of(const Lane& lane, const LaneGraph& graph, const City& city) {
  const Network& network = city.network;
  const Road& road = graph.roads[lane.road];
  const auto size_of = [&](Arm arm) { return length_of(metres(network.streets[arm.street].points)); };
  const std::array nodes{network.start_of(road.arms.front()), network.end_of(road.arms.back())};
  Feature feature{"lane", lane.id, Feature::Form::Line, {thinned(lane.path.track)}};
  feature.set_id("street", network.streets[std::ranges::max(road.arms, {}, size_of).street].id);
  feature.set_id("from", city.id_of(network.nodes[nodes.at(lane.backwards ? 1 : 0)].at));
  feature.set_id("to", city.id_of(network.nodes[nodes.at(lane.backwards ? 0 : 1)].at));
  feature.set("index", lane.index);
  feature.set("width", road.across.lane_width);
  feature.set("speed", lane.speed);
  feature.set("control", std::array{"none", "give-way", "signal"}[static_cast<int>(lane.control)]);
  if (lane.control == LaneControl::Signal) feature.set("phase", lane.phase);
  add_timing(lane.timing, feature);
  if (!lane.leaves) feature.set_id("junction", graph.junctions[graph.junction_after(lane)]);
  std::vector<Id> streets;
  for (const Arm arm : road.arms)
    streets.insert(lane.backwards ? streets.begin() : streets.end(), network.streets[arm.street].id);
  if (streets.size() > 1) feature.set("streets", ids_text(streets));
  feature.flag("one_way", road.across.count_of(!lane.backwards) == 0);
  feature.flag("cycle_lane", lane.index == 0 && road.across.margin_of(lane.backwards) == Margin::CycleLane);
  feature.flag("heavy", lane.takes_heavy);
  feature.flag("cut_off", lane.is_cut_off);
  feature.flag("enters", lane.enters);
  feature.flag("leaves", lane.leaves);
  return feature;
}

Feature feature_of(const Turn& turn, const LaneGraph& graph) {
  const Lane& from = graph.lanes[turn.from];
  const bool is_straight = sharpest_curvature(turn.path.line) < 0.01;
  Feature feature{"turn", turn.id, Feature::Form::Line, {is_straight ? thinned(turn.path.track) : turn.path.track}};
  feature.set_id("from", from.id);
  feature.set_id("to", graph.lanes[turn.to].id);
  feature.set("type", std::array{"straight", "left", "right", "back"}[static_cast<int>(turn.kind)]);
  feature.set("speed", turn.speed);
  std::vector<Id> first;
  for (const int other : turns_before(turn, graph)) first.push_back(graph.turns[other].id);
  feature.set("yields_to", ids_text(each_once(std::move(first))));
  feature.flag("heavy", turn.takes_heavy);
  return feature;
}

}  // namespace cardo
