#include <queue>

#include "base/lists.hpp"
#include "detail/streets/street_furniture.hpp"
#include "gameplay/lanes/connectivity.hpp"
#include "gameplay/traffic/traffic_map.hpp"

namespace cardo {
namespace {

void mark_bus_stop(const Prop& stop, int street, const TrafficPart& part, TrafficMap& map) {
  constexpr double kAcrossParking = 5.5;
  const LaneGraph& graph = part.gameplay->lanes();
  const glm::dvec3 at(stop.at.at + part.shift, stop.ground);
  for (const Touch& touch : map.touches_at(at, kAcrossParking)) {
    if (touch.owner >= count_of(map.lanes) || &map.parts[map.lanes[touch.owner].part] != &part) continue;
    MapLane& lane = map.lanes[touch.owner];
    const Road& road = graph.roads[lane.source->road];
    const Polyline line = flat(lane.source->path.track);
    const double station = nearest_station(line, stop.at.at);
    const Pose beside = pose_at(line, station);
    const bool is_kerbside = (cross(beside.heading, stop.at.at - beside.at) > 0) == road.across.keeps_left;
    if (lane.source->index == 0 && lane.takes_heavy && is_kerbside &&
        std::ranges::count(road.arms, street, &Arm::street) > 0 &&
        distance(beside.at, stop.at.at) < kAcrossParking + 2 && lane.length > kHeavyOutline.x + 2)
      lane.bus_stop = static_cast<float>(std::clamp(station + 3, kHeavyOutline.x + 0.5, lane.length - 1.0));
  }
}

class BusPlanner {
 public:
  explicit BusPlanner(TrafficMap& map) : map_(&map), is_served_(map.lanes.size()) {
    Successors links(map.lanes.size());
    for (const MapTurn& turn : map.turns) {
      if (turn.takes_heavy) links[turn.from].push_back(turn.to);
    }
    known_ = connectivity_of(links);
  }

  /// From a stop by way of some others that no bus serves yet, and back.
  void add_route_from(int first) {
    constexpr int kMostStops = 10;
    constexpr double kLeastHop = 250;
    if (!is_waiting(first)) return;
    is_served_[first] = true;
    std::vector<int> route;
    const auto last = [&] { return route.empty() ? first : map_->turns[route.back()].to; };
    for (int stops = 1; stops < kMostStops; ++stops) {
      const std::vector<int> hop =
          way_from(last(), [&](int lane, double metres) { return metres > kLeastHop && is_waiting(lane); });
      if (hop.empty()) break;
      for (const int turn : hop) is_served_[map_->turns[turn].to] = true;
      append(route, hop);
    }
    append(route, way_from(last(), [&](int lane, double /*metres*/) { return lane == first; }));
    for (int step = 0; step < count_of(route); ++step) {
      MapLane& lane = map_->lanes[map_->turns[route[step]].from];
      lane.route = count_of(map_->bus_routes);
      lane.route_step = step;
    }
    if (!route.empty()) map_->bus_routes.push_back(std::move(route));
  }

 private:
  bool is_waiting(int lane) const { return map_->lanes[lane].bus_stop > 0 && known_.is_in(lane) && !is_served_[lane]; }

  /// The turns to the nearest lane that passes a test, keeping to busy streets.
  std::vector<int> way_from(int start, const std::function<bool(int, double)>& is_goal) const {
    using Visit = std::pair<double, int>;
    std::priority_queue<Visit, std::vector<Visit>, std::greater<>> open;
    std::vector<int> arrivals(map_->lanes.size(), -1);
    const auto leave = [&](int lane, double cost) {
      for (const int index : map_->lanes[lane].turns.in(map_->lane_turns)) {
        const MapTurn& turn = map_->turns[index];
        const double scale = map_->lanes[turn.to].source->speed < 10 ? 2 : 1;
        if (turn.takes_heavy && known_.is_in(turn.to))
          open.emplace(cost + scale * (turn.length + map_->lanes[turn.to].length), index);
      }
    };
    for (leave(start, 0); !open.empty();) {
      const auto [cost, turn] = open.top();
      open.pop();
      const int lane = map_->turns[turn].to;
      if (arrivals[lane] >= 0) continue;
      arrivals[lane] = turn;
      if (is_goal(lane, cost)) {
        std::vector<int> way{turn};
        while (map_->turns[way.back()].from != start) way.push_back(arrivals[map_->turns[way.back()].from]);
        std::ranges::reverse(way);
        return way;
      }
      leave(lane, cost);
    }
    return {};
  }

  TrafficMap* map_;
  Connectivity known_;
  std::vector<bool> is_served_;
};

}  // namespace

void add_bus_routes(TrafficMap& map) {
  for (const TrafficPart& part : map.parts) {
    const CityDetail& detail = part.gameplay->detail();
    for (int street = 0; street < count_of(detail.city.network.streets); ++street) {
      if (!is_major(detail.city.network.streets[street].kind)) continue;
      for (const Prop& prop : furniture_of(street, detail).props) {
        if (prop.kind == PropKind::BusStop) mark_bus_stop(prop, street, part, map);
      }
    }
  }
  BusPlanner planner(map);
  for (int lane = 0; lane < count_of(map.lanes); ++lane) planner.add_route_from(lane);
}

}  // namespace cardo
