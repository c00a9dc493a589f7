#pragma once

#include "gameplay/lanes/lane_graph.hpp"

namespace cardo {

/// Bars lorries and buses from wherever they would sweep another lane, and gives the graph its sweeps and conflicts.
/// Of each two turns in conflict one yields, and never round in a circle.
void add_right_of_way(LaneGraph& graph, const City& city);

/// Those that a car on a turn gives way to, apart from any that signals keep from it.
std::vector<int> turns_before(const Turn& turn, const LaneGraph& graph);

}  // namespace cardo
