#pragma once

#include <span>
#include <string>

#include "gameplay/lanes/lane_graph.hpp"

namespace cardo {

Feature feature_of(const Lane& lane, const LaneGraph& graph, const City& city);
Feature feature_of(const Turn& turn, const LaneGraph& graph);

/// Nothing if there is no signal.
void add_timing(const SignalTiming& timing, Feature& feature);

/// With spaces between them.
std::string ids_text(std::span<const Id> ids);

}  // namespace cardo
