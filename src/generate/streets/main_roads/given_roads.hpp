#pragma once

#include <vector>

#include "generate/streets/main_roads/road_planner.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// The recipe's own edges, and the lines of its road map. Throws `InputError`.
std::vector<StreetLine> given_roads(const City& city, const Inputs& inputs);

/// Splits them where they cross, and keeps their dead ends. Returns a place on each that is not all there.
std::vector<Vec2> lay_given_roads(const std::vector<StreetLine>& roads, RoadPlanner& planner);

/// Joins each separate part of the main roads to the user's first, where the land allows.
void link_given_roads(RoadPlanner& planner);

}  // namespace cardo
