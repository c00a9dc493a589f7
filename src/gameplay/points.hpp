#pragma once

#include "detail/city_detail.hpp"
#include "gameplay/lanes/lane_graph.hpp"
#include "gameplay/walks.hpp"

// The gameplay layers that are points. Each lists those that are in the box.
namespace cardo {

/// Degrees clockwise from north, to a tenth.
double bearing_of(Vec2 heading);

/// With its `heading`.
Feature point_feature(const char* layer, Id id, const Pose& pose, double height);

/// The place in front of each of some buildings' main doors, heading out.
std::vector<Pose> doorsteps_of(const std::vector<int>& buildings, const CityDetail& detail);

/// On the ground in front of each building's main door. `finder` is that of the walks.
void list_entrances(const CityDetail& detail, const std::vector<Walk>& walks, const WayFinder& finder, const Box& box,
                    const FeatureSink& sink);

/// Clear places for one player, and for pedestrians and vehicles.
void list_spawns(const CityDetail& detail, const std::vector<Walk>& walks, const LaneGraph& graph, const Box& box,
                 const FeatureSink& sink);

}  // namespace cardo
