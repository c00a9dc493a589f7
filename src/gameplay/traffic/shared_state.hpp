#pragma once

#include <vector>

#include "gameplay/traffic/traffic_map.hpp"

namespace cardo {

/// A claim that is made again at every tick for as long as it holds, and so needs no release. Agents move one after
/// another, so one from the last tick still counts.
struct Lease {
  int tick = -2;
  int waited = 0;  ///< Ticks, by whoever has waited longest.

  bool holds(int now) const { return tick >= now - 1; }
  bool is_older_than(int own, int now) const { return holds(now) && waited > own; }
  void make(int now, int own = 0) {
    // One who has waited longer may not have had their turn yet in this tick.
    if (!holds(now) || own >= waited) *this = {now, own};
  }
};

struct GroundState {
  Lease people;
  Lease vehicles;
  Lease people_waiting;
  Lease vehicles_waiting;
};

struct TrafficObstacle {
  glm::dvec3 at;
  double radius = 0;
};

/// What vehicles and people have in common.
struct SharedState {
  Random random{0};
  int tick = 0;
  std::uint32_t last_id = 0;
  std::vector<GroundState> grounds;
  std::vector<TrafficObstacle> obstacles;  ///< In the map's coordinates.

  int second() const { return tick / kTicksPerSecond; }
};

/// A ring about a place, in the map's coordinates.
struct Vicinity {
  Vec2 centre{0};
  double outer = kInfinity;
  double inner = 0;

  bool contains(Vec2 at) const {
    const double squared = squared_length(at - centre);
    return squared <= square(outer) && squared >= square(inner);
  }
};

}  // namespace cardo
