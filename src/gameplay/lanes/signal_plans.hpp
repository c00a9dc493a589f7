#pragma once

#include "gameplay/lanes/lane_graph.hpp"
#include "gameplay/walks.hpp"

namespace cardo {

/// Gives each lane that ends at a signal its phase and timing. Returns those of the walks, which have none unless they
/// cross under signals.
std::vector<SignalTiming> plan_signals(LaneGraph& graph, const std::vector<Walk>& walks, const Network& network);

}  // namespace cardo
