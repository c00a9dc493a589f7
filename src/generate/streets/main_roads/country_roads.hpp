#pragma once

#include "generate/streets/main_roads/road_planner.hpp"

namespace cardo {

// Roads from town to town.

/// Routes a road across the open land between each pair of neighbouring centres. Its ends are left loose.
void lay_roads_between_centres(RoadPlanner& planner);

/// On a map with several centres, joins each large, separate part of the main roads to the nearest other.
void link_outlying_towns(RoadPlanner& planner);

/// Leads a road from each gate of a province to the main roads. Where the land allows none, it ends just inside.
void lay_gate_roads(RoadPlanner& planner);

}  // namespace cardo
