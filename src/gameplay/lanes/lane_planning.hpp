#pragma once

#include "detail/city_detail.hpp"
#include "gameplay/lanes/lane_graph.hpp"

namespace cardo {

/// All but the timings of its signals. The city must be whole.
LaneGraph lane_graph_of(const CityDetail& detail);

}  // namespace cardo
