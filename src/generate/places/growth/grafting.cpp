#include "generate/places/growth/grafting.hpp"

#include <set>
#include <utility>

#include "base/lists.hpp"
#include "base/parts.hpp"
#include "generate/places/growth/growth_land.hpp"
#include "generate/streets/bridges.hpp"
#include "generate/streets/levels.hpp"
#include "generate/streets/names.hpp"
#include "generate/streets/retaining_walls.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/segment.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

/// The real streets, with the places where new ones end on them.
class Stock {
 public:
  Stock(std::vector<Street> streets, const Box& bounds) : streets_(std::move(streets)), index_(bounds, 40) {
    for (int i = 0; i < count_of(streets_); ++i) index_.insert(i, bounds_of(streets_[i].points));
  }

  /// Moves an end that is on a real street to a point of it. Returns false if that is too steep for a junction.
  bool receive(Point& end) {
    constexpr double kOnStreet = 0.7;
    for (const int index : index_.items_near(Box::around(metres(end), kOnStreet))) {
      Street& street = streets_[index];
      if (!is_joinable(street) || distance_to_line(metres(street.points), metres(end)) > kOnStreet) continue;
      end = point_near(street, metres(end));

      return is_level_round(metres(end));
    }
    return true;
  }

  /// Whether a street touches a real one anywhere but at its own ends.
  bool is_crossed_by(const Street& street) const {
    const Polyline line = metres(street.points);
    const std::vector<Point> inner = snap(slice(line, 0.05, length_of(line) - 0.05));
    return std::ranges::any_of(index_.items_near(bounds_of(inner)), [&](int index) {
      const std::vector<Point>& other = streets_[index].points;
      for (int i = 1; i < count_of(inner); ++i) {
        for (int k = 1; k < count_of(other); ++k) {
          if (segments_meet(inner[i - 1], inner[i], other[k - 1], other[k])) return true;
        }
      }
      return false;
    });
  }

  /// Cut at the ends of these streets, and followed by them.
  std::vector<Street> with(const std::vector<Street>& grown) const {
    std::set<Point> ends;
    for (const Street& street : grown) ends.insert({street.points.front(), street.points.back()});
    std::vector<Street> all;
    for (const Street& street : streets_) {
      for (int first = 0, last = 1; last < count_of(street.points); ++last) {
        if (last + 1 < count_of(street.points) && !ends.contains(street.points[last])) continue;
        all.push_back(part_of(street, std::exchange(first, last), last));
      }
    }
    append(all, grown);
    return all;
  }

 private:
  /// One that it has already, if that is near; or else a new one.
  static Point point_near(Street& street, Vec2 place) {
    const auto gap_to = [&](Point at) { return distance(metres(at), place); };
    if (const Point nearest = std::ranges::min(street.points, {}, gap_to); gap_to(nearest) < 1) return nearest;
    const Polyline line = metres(street.points);
    const std::vector<double> stations = stations_of(line);
    const auto next =
        std::upper_bound(stations.begin() + 1, stations.end() - 1, nearest_station(line, place)) - stations.begin();
    const double share = nearest_share(place, line[next - 1], line[next]);
    street.heights.insert(street.heights.begin() + next,
                          round_to_mm(mix(street.heights[next - 1], street.heights[next], share)));
    return *street.points.insert(street.points.begin() + next, snap(mix(line[next - 1], line[next], share)));
  }

  /// A new street's end is level, so it would stand proud of a steep road.
  bool is_level_round(Vec2 place) const {
    constexpr double kSteepest = 0.07;
    for (const int index : index_.items_near(Box::around(place, 8))) {
      const Street& street = streets_[index];
      const Polyline line = metres(street.points);
      for (int i = 1; i < count_of(line); ++i) {
        const double rise = std::abs(street.heights[i] - street.heights[i - 1]);
        if (distance_to_segment(place, line[i - 1], line[i]) < 8 &&
            rise > kSteepest * distance(line[i - 1], line[i]) + 0.02)
          return false;
      }
    }
    return true;
  }

  std::vector<Street> streets_;
  SpatialIndex index_;
};

/// Leaves the new streets that are in the largest part of the roads.
void remove_unreachable(std::vector<Street>& grown, const Stock& stock, const Box& bounds) {
  const Network network = join_up(stock.with(grown), bounds);
  Parts parts(count_of(network.nodes));
  for (const Street& street : network.streets) {
    if (street.kind != StreetClass::Path) parts.join(street.from, street.to);
  }
  std::vector<int> sizes(network.nodes.size());
  for (const Street& street : network.streets) sizes[parts.of(street.from)] += street.imported ? 1 : 0;
  const auto main = std::ranges::max_element(sizes) - sizes.begin();
  grown.clear();
  for (const Street& street : network.streets) {
    if (!street.imported && parts.of(street.from) == main) grown.push_back(street);
  }
}

/// Gives the new streets heights, or else returns the real junctions between which their grades cannot lead.
std::vector<Point> try_levels(Network& network, const Terrain& terrain) {
  std::vector<NodeLevel> levels;
  for (const Node& node : network.nodes) {
    NodeLevel& level = levels.emplace_back(NodeLevel{terrain.street_level_at(metres(node.at))});
    for (const Arm arm : node.arms) {
      const Street& street = network.streets[arm.street];
      if (street.imported) level = {arm.backwards ? street.heights.back() : street.heights.front(), true};
    }
  }
  std::vector<bool> open;
  open.reserve(network.streets.size());
  for (const Street& street : network.streets) open.push_back(!street.imported);
  std::vector<Point> conflicts;
  for (const int node : mend_levels(network, junction_reaches(network), levels, open, terrain)) {
    if (levels[node].pinned) conflicts.push_back(network.nodes[node].at);
  }
  return conflicts;
}

}  // namespace

void graft_streets(std::vector<Street> grown, City& city, Context& context) {
  const std::size_t wanted = grown.size();
  Stock stock(std::move(city.network.streets), city.bounds());
  for (Street& street : grown) {
    if (!stock.receive(street.points.front()) || !stock.receive(street.points.back())) street.points.clear();
  }
  std::erase_if(grown, [&](const Street& street) { return street.points.empty() || stock.is_crossed_by(street); });
  Network network;
  for (;;) {
    remove_unreachable(grown, stock, city.bounds());
    network = join_up(stock.with(grown), city.bounds());
    const std::vector<Point> conflicts = try_levels(network, city.terrain);
    if (conflicts.empty()) break;
    // Giving up one junction often frees those near it.
    std::vector<Point> lost;
    for (const Point at : conflicts) {
      const auto is_near = [&](Point other) { return distance(metres(other), metres(at)) < 400; };
      if (std::ranges::none_of(lost, is_near)) lost.push_back(at);
    }
    std::erase_if(grown, [&](const Street& street) {
      return std::ranges::count(lost, street.points.front()) + std::ranges::count(lost, street.points.back()) > 0;
    });
  }
  context.count_repair("street piece left out", wanted - grown.size());
  if (grown.empty()) context.warn("nothing grew: no real road leads to open land that is dry and gentle enough");
  std::vector<Street> streets;
  for (Street& street : network.streets) {
    if (street.imported) {
      streets.push_back(std::move(street));
    } else {
      append(streets, split_at_bridges(street, city.terrain));
    }
  }
  city.network = connect(std::move(streets), city.bounds());
  place_retaining_walls(city.network, city, context);
  name_streets(city.network, city);
}

}  // namespace cardo
