#pragma once

#include <functional>

#include "base/context.hpp"
#include "geometry/alignment.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// What is asked of the line of a motorway or railway.
struct RouteBrief {
  bool is_ring = false;
  double least_radius = 0;
  double grade = 0;
  /// Added to the cost of 1 for each metre.
  std::function<double(Vec2)> toll;
  /// Places that it should pass, each at a distance, and the cost of each metre by which it misses that.
  struct Call {
    Vec2 at;
    double distance = 0;
    double cost = 0;
  };
  std::vector<Call> calls;
  /// Where it must enter and leave the map, both heading inwards; or else anywhere on two opposite sides.
  std::optional<std::array<Pose, 2>> gates;
};

/// Straights and arcs that follow the land, from edge to edge of the map or round the town's centre. They keep away
/// from the `earlier` lines, and cross them squarely. Empty if the land leaves no room.
Alignment find_route(const RouteBrief& brief, const std::vector<Polyline>& earlier, const City& city, Random random,
                     Context& context);

/// The widest curves, up to a comfortable radius, that the corners of a line have room for.
Alignment curves_through(Polyline corners, bool is_ring);

}  // namespace cardo
