#pragma once

#include <vector>

#include "gameplay/traffic/traffic_map.hpp"

namespace cardo {

/// Finds people's ways to doors. It refers to the map, and keeps its memory from one search to the next.
class FootRouter {
 public:
  explicit FootRouter(const TrafficMap& map) : map_(&map), visits_(map.vertices.size()) {}

  /// The legs of the shortest way on from one of a footway to some door a few minutes off, the last first. It starts
  /// with that leg, or with its reverse if it `may_turn`. False if there is no door to go to.
  bool route_from(int leg, bool may_turn, Random draw, std::vector<int>& legs);

 private:
  struct Visit {
    int search = 0;
    float cost = 0;
    int footway = 0;  ///< By which it is reached.
    int before = 0;   ///< The vertex at that one's start, or -1.
  };

  /// A footway with doors that starts about so far off, and its first vertex; or -1.
  std::pair<int, int> search(int footway, bool may_turn, float trip);

  const TrafficMap* map_;
  std::vector<Visit> visits_;
  std::vector<std::uint64_t> open_;  ///< A heap of costs above vertices.
  int searches_ = 0;
};

}  // namespace cardo
