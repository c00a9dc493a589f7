#pragma once

#include "model/plan/network.hpp"
#include "model/plan/real_map.hpp"

namespace cardo {

/// Metres a second, from such as "50", "30 mph", "walk" and "FR:zone30"; 0 for what makes no sense.
double speed_in(std::string_view text);

/// Gives a street that has its points the speed limit and arrows of the road that it is cut from.
void add_road_rules(const MapFeature& road, Street& street);

/// The signal, sign and crossing that a point's tags stand for.
std::vector<TrafficTag::Kind> controls_in(const MapFeature& point);

}  // namespace cardo
