#include "detail/lanes/approach.hpp"

namespace cardo {

Approach approach_of(Arm arm, const Junctions& junctions) {
  constexpr double kCrossingDepth = 4.4;
  // With fewer metres between its junctions, a street has no room for crossings and a car.
  constexpr double kShortestStriped = 17.5;
  const Network& network = junctions.city().network;
  const StreetRule& rule = junctions.rule_of(arm.street);
  const EndRule& end = rule.at(arm);
  Approach approach{.signal = end.control == LaneControl::Signal, .clear = junctions.reach_of(arm)};
  if (!end.has_crossing && end.control == LaneControl::None) return approach;
  approach.stop_line = end.control != LaneControl::None && !rule.is_inner && runs_along(rule.flow, arm.reversed());

  const double size = length_of(metres(network.streets[arm.street].points));
  const auto roads = std::ranges::count_if(network.nodes[network.start_of(arm)].arms, [&](Arm other) {
    return network.streets[other.street].kind != StreetClass::Path;
  });
  if (end.has_crossing && roads < 3) {
    // The street on the other side of the node has the other half.
    approach.stripes = {approach.clear, std::min(size, approach.clear + kCrossingDepth / 2)};
    approach.clear += kCrossingDepth / 2 + 0.6;
  } else if (end.has_crossing && size > approach.clear + junctions.reach_of(arm.reversed()) + kShortestStriped) {
    approach.stripes = {approach.clear + 0.2, approach.clear + 3.2};
    approach.clear += kCrossingDepth;
  } else if (approach.stop_line && roads > 2) {
    // People cross here without stripes.
    approach.clear += kCrossingDepth / 2;
  }
  approach.clear += 0.6;
  // Between junctions that are close, a car must still fit behind the line.
  constexpr double kOneCar = 7.4;
  if (!approach.stripes && roads > 2) approach.clear = std::min(approach.clear, std::max(size - kOneCar, 0.0) / 2);
  return approach;
}

}  // namespace cardo
