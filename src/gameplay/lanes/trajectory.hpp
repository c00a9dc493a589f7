#pragma once

#include "detail/city_detail.hpp"
#include "gameplay/lanes/lane_graph.hpp"

namespace cardo {

/// How many equal steps follow it closely enough.
int steps_along(const Alignment& line);

/// Over some streets.
Trajectory trajectory_of(Alignment line, std::span<const int> streets, const CityDetail& detail);

/// A turn's track, with so many more steps along the lanes before and after it as a vehicle that is partly on the turn
/// covers. Their first has the station `first`.
struct LedTrack {
  Track track;
  double first = 0;
};
LedTrack with_leads(const Trajectory& turn, const Alignment& before, const Alignment& after, Vec2 outline);
Sweep sweep_of(const Trajectory& turn, const Alignment& before, const Alignment& after, Vec2 outline);

/// Without the points that lie within a centimetre of the rest.
Track thinned(const Track& track);

}  // namespace cardo
