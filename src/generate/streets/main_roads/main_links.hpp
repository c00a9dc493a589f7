#pragma once

#include "generate/streets/main_roads/road_planner.hpp"

namespace cardo {

/// Joins loose ends, adds bridges, and removes the dead ends that lead nowhere. The user's roads are left as they are.
void finish_main_roads(RoadPlanner& planner);
/// The same without new bridges.
void join_and_prune(RoadPlanner& planner);

/// At the planner's squares, and at the recipe's share of the other junctions outside the centre.
void add_roundabouts(RoadPlanner& planner);

}  // namespace cardo
