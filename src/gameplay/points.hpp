#pragma once

#include "detail/city_detail.hpp"
#include "gameplay/lanes.hpp"
#include "gameplay/walks.hpp"

// The gameplay layers that are points. Each lists those that are in the box.
namespace cardo {

/// With its `heading`.
Feature point_feature(const char* layer, Id id, const Pose& pose, double height);

/// On the ground in front of each building's main door. `finder` is that of the walks.
void list_entrances(const CityDetail& detail, const std::vector<Walk>& walks, const WayFinder& finder, const Box& box,
                    const FeatureSink& sink);

/// Clear places for one player, and for pedestrians and vehicles.
void list_spawns(const CityDetail& detail, const std::vector<Walk>& walks, const Lanes& lanes, const Box& box,
                 const FeatureSink& sink);

}  // namespace cardo
