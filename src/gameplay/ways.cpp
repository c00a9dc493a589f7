#include "gameplay/ways.hpp"

#include <queue>

#include "base/lists.hpp"

namespace cardo {
namespace {

/// A metre between a place and its stop costs as much as this many along the ways.
constexpr double kGapCost = 20;

/// What a metre of a way costs: 1 if it is driven at a usual speed in town.
double cost_on(int way, std::span<const double> speeds) { return speeds.empty() ? 1 : 10 / speeds[way]; }

}  // namespace

glm::dvec3 point_at(const Track& track, const std::vector<double>& stations, double station) {
  const auto after = std::upper_bound(stations.begin() + 1, stations.end() - 1, station) - stations.begin();
  const double size = stations[after] - stations[after - 1];
  return glm::mix(track[after - 1], track[after], size > 0 ? saturate((station - stations[after - 1]) / size) : 0);
}

Track draped(const Polyline& line, const Ground& ground, double drop) {
  Track track;
  for (const Vec2 at : subdivide(line, 12)) {
    const glm::dvec3 point(round_to_mm(at.x), round_to_mm(at.y), round_to_mm(ground.height_at(at) - drop));
    if (track.empty() || Vec2(point) != Vec2(track.back())) track.push_back(point);
  }
  if (track.size() == 1) track.push_back(track[0]);
  return track;
}

Track draped(const Polyline& line, const Street& street, const Ground& ground, double drop) {
  Track track = draped(line, ground, drop);
  if (street.storey == Storey::Ground) return track;
  const Polyline centre = metres(street.points);
  const std::vector<double> stations = stations_of(centre);
  Track profile;
  for (int i = 0; i < count_of(centre); ++i) profile.emplace_back(centre[i], street.heights[i]);
  for (glm::dvec3& point : track)
    point.z = round_to_mm(point_at(profile, stations, nearest_station(centre, point)).z + Ground::kKerb);
  return track;
}

Polyline flat(const Track& track) { return {track.begin(), track.end()}; }

/// For each vertex, the cost of the best route to it, and that route's last way.
struct WayFinder::Search {
  std::vector<double> costs;
  std::vector<int> ways;
  std::vector<const Stop*> starts;  ///< Set if the route starts on that way.
};

WayFinder::WayFinder(std::vector<Way> ways, int vertices, bool two_way, const Box& bounds)
    : ways_(std::move(ways)), leaving_(vertices), two_way_(two_way), bounds_(bounds), index_(bounds, 50) {
  for (int i = 0; i < count_of(ways_); ++i) {
    const Polyline line = flat(ways_[i].track);
    lengths_.push_back(length_of(line));
    index_.insert(i, bounds_of(line));
    leaving_[ways_[i].from].push_back(i);
    if (two_way) leaving_[ways_[i].to].push_back(i);
  }
}

std::vector<WayFinder::Stop> WayFinder::stops_near(Vec2 place, double slack) const {
  std::vector<Stop> stops;
  place = bounds_.nearest(place);
  for (int reach = 25; !ways_.empty(); reach *= 2) {
    stops.clear();
    index_.for_each_near(Box::around(place, reach + slack), [&](int way) {
      const Polyline line = flat(ways_[way].track);
      stops.push_back({way, nearest_station(line, place), distance_to_line(line, place)});
    });
    std::ranges::sort(stops, {}, [](const Stop& stop) { return std::pair(stop.gap, stop.way); });
    if (stops.empty() || stops[0].gap > reach) continue;
    std::erase_if(stops, [most = stops[0].gap + slack](const Stop& stop) { return stop.gap > most; });
    break;
  }
  return stops;
}

std::optional<int> WayFinder::nearest(Vec2 place) const {
  const std::vector<Stop> stops = stops_near(place, 0);
  return stops.empty() ? std::nullopt : std::optional(stops[0].way);
}

WayFinder::Search WayFinder::search_from(const std::vector<Stop>& starts, std::span<const double> speeds) const {
  Search search{std::vector(leaving_.size(), kInfinity), std::vector(leaving_.size(), -1),
                std::vector<const Stop*>(leaving_.size())};
  using Visit = std::pair<double, int>;
  std::priority_queue<Visit, std::vector<Visit>, std::greater<>> open;
  const auto reach = [&](int vertex, double cost, int way, const Stop* start) {
    if (cost >= search.costs[vertex]) return;
    search.costs[vertex] = cost;
    search.ways[vertex] = way;
    search.starts[vertex] = start;
    open.emplace(cost, vertex);
  };
  for (const Stop& start : starts) {
    reach(ways_[start.way].to,
          kGapCost * start.gap + (lengths_[start.way] - start.station) * cost_on(start.way, speeds), start.way, &start);
    if (two_way_) reach(ways_[start.way].from, kGapCost * start.gap + start.station, start.way, &start);
  }
  while (!open.empty()) {
    const auto [cost, vertex] = open.top();
    open.pop();
    if (cost > search.costs[vertex]) continue;
    for (const int way : leaving_[vertex])
      reach(ways_[way].from + ways_[way].to - vertex, cost + lengths_[way] * cost_on(way, speeds), way, nullptr);
  }
  return search;
}

void WayFinder::follow(int way, double from, double to, Route& route) const {
  route.ways.emplace_back(way, std::abs(to - from));
  const Track& track = ways_[way].track;
  const std::vector<double> stations = stations_of(flat(track));
  Track stretch{point_at(track, stations, std::min(from, to))};
  for (int i = 0; i < count_of(track); ++i) {
    if (stations[i] > std::min(from, to) && stations[i] < std::max(from, to)) stretch.push_back(track[i]);
  }
  stretch.push_back(point_at(track, stations, std::max(from, to)));
  if (to < from) std::ranges::reverse(stretch);
  for (const glm::dvec3& point : stretch) {
    if (route.track.empty() || distance(route.track.back(), point) > 1e-4) route.track.push_back(point);
  }
}

Route WayFinder::trace(const Search& search, int vertex) const {
  std::vector<int> arrivals{vertex};
  while (search.starts[arrivals.back()] == nullptr) {
    const Way& way = ways_[search.ways[arrivals.back()]];
    arrivals.push_back(way.from + way.to - arrivals.back());
  }
  std::ranges::reverse(arrivals);
  Route route;
  for (const int arrival : arrivals) {
    const int way = search.ways[arrival];
    const double end = ways_[way].to == arrival ? lengths_[way] : 0;
    const Stop* start = search.starts[arrival];
    follow(way, start != nullptr ? start->station : lengths_[way] - end, end, route);
  }
  return route;
}

Route WayFinder::route(Vec2 from, Vec2 to, double slack, std::span<const double> speeds) const {
  const std::vector<Stop> starts = stops_near(from, slack);
  const Search search = search_from(starts, speeds);
  Route best;
  double least = kInfinity;
  for (const Stop& end : stops_near(to, slack)) {
    // The route arrives on the last way at `station`, after `before()`.
    const auto consider = [&](double cost, double station, auto before) {
      cost += std::abs(end.station - station) * cost_on(end.way, speeds) + kGapCost * end.gap;
      if (cost >= least || (station > end.station && !two_way_)) return;
      least = cost;
      best = before();
      follow(end.way, station, end.station, best);
    };
    const Way& way = ways_[end.way];
    consider(search.costs[way.from], 0, [&] { return trace(search, way.from); });
    consider(search.costs[way.to], lengths_[end.way], [&] { return trace(search, way.to); });
    for (const Stop& start : starts) {
      if (start.way == end.way) consider(kGapCost * start.gap, start.station, [] { return Route(); });
    }
  }
  if (best.track.size() == 1) best.track.push_back(best.track[0]);
  return best;
}

}  // namespace cardo
