#include "edit/repair/street_graph.hpp"

#include <set>

#include "base/sort_by.hpp"
#include "edit/transport/fixed_works.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// Searches from both nodes in turn, so that the cost is that of the smaller side.
bool are_linked(const Plan& plan, Point first, Point second) {
  std::array<std::set<Point>, 2> reached{{{first}, {second}}};
  std::array<std::deque<Point>, 2> open{{{first}, {second}}};
  for (int side = 0; !open.at(side).empty(); side = 1 - side) {
    const Point node = open.at(side).front();
    open.at(side).pop_front();
    for (const int slot : plan.streets_at(node)) {
      const Point next = other_end(plan.streets[slot], node);
      if (reached.at(1 - side).contains(next)) return true;
      if (reached.at(side).insert(next).second) open.at(side).push_back(next);
    }
  }
  return false;
}

}  // namespace

std::optional<Spot> nearest_street(const Plan& plan, Vec2 place, double margin) {
  std::optional<Spot> nearest;
  for (const int slot : plan.streets.near(Box::around(place, margin))) {
    const Polyline line = metres(plan.streets[slot].points);
    const Vec2 at = pose_at(line, nearest_station(line, place)).at;
    if (distance(at, place) > plan.streets[slot].section.width / 2 + margin) continue;
    if (!nearest || distance(at, place) < distance(nearest->at, place)) nearest = {slot, at};
  }
  return nearest;
}

int street_at(const Plan& plan, Vec2 place) {
  const std::optional<Spot> spot = nearest_street(plan, place, 6);
  if (!spot) refuse_at("there is no street", place);
  return spot->street;
}

Point node_at(const Plan& plan, Vec2 place) {
  constexpr double kReach = 15;
  std::pair<double, Point> nearest{kReach, {}};
  for (const int slot : plan.streets.near(Box::around(place, kReach))) {
    for (const Point end : ends_of(plan.streets[slot]))
      nearest = std::min(nearest, {distance(metres(end), place), end});
  }
  if (nearest.first >= kReach) refuse_at("there is no node", place);
  return nearest.second;
}

Polyline line_from(const Street& street, Point node) {
  return street.points.front() == node ? metres(street.points) : reversed(metres(street.points));
}

std::vector<int> whole_street(const Plan& plan, int slot) {
  std::vector<int> chain{slot};
  for (Point node : ends_of(plan.streets[slot])) {
    for (int last = slot;;) {
      const std::vector<int> arms = plan.streets_at(node);
      if (arms.size() != 2) break;
      last = arms[arms[0] == last ? 1 : 0];
      if (std::ranges::count(chain, last) > 0) break;
      chain.push_back(last);
      node = other_end(plan.streets[last], node);
    }
  }
  return chain;
}

std::vector<Crossing> crossings_of(const Plan& plan, const Polyline& line) {
  std::vector<Crossing> found;
  const std::vector<double> stations = stations_of(line);
  for (int i = 1; i < count_of(line); ++i) {
    for (const int slot : plan.streets.near(Box::between(line[i - 1], line[i]))) {
      if (is_fixed(plan.streets[slot])) continue;
      const std::vector<Point>& points = plan.streets[slot].points;
      for (int k = 1; k < count_of(points); ++k) {
        if (const auto share = crossing_share(line[i - 1], line[i], metres(points[k - 1]), metres(points[k])))
          found.push_back({mix(stations[i - 1], stations[i], *share), mix(line[i - 1], line[i], *share),
                           plan.streets[slot].kind == StreetClass::Path});
      }
    }
  }
  sort_by(found, &Crossing::station);
  return found;
}

Point split_at(Plan& plan, const Spot& spot) {
  // A very short segment has no dependable direction.
  constexpr double kNear = 1;
  Street street = plan.streets[spot.street];
  const Polyline line = metres(street.points);
  const std::vector<double> stations = stations_of(line);
  const double station = nearest_station(line, spot.at);
  int index = static_cast<int>(std::upper_bound(stations.begin() + 1, stations.end() - 1, station) - stations.begin());
  if (station < stations[index - 1] + kNear) {
    --index;
  } else if (station < stations[index] - kNear) {
    const double share = (station - stations[index - 1]) / (stations[index] - stations[index - 1]);
    street.points.insert(street.points.begin() + index, snap(mix(line[index - 1], line[index], share)));
    if (!street.heights.empty())
      street.heights.insert(street.heights.begin() + index,
                            round_to_mm(mix(street.heights[index - 1], street.heights[index], share)));
    if (!street.walls.empty()) street.walls.insert(street.walls.begin() + index, street.walls[index - 1]);
  }
  const int last = count_of(street.points) - 1;
  if (index > 0 && index < last) {
    plan.streets.replace(spot.street, part_of(street, 0, index));
    Street rest = part_of(street, index, last);
    rest.id = id_at(rest.points[0], rest.points[1]);
    plan.add(std::move(rest));
  }
  return street.points[index];
}

const Street& unlocked_street(const Plan& plan, int slot) {
  if (plan.streets[slot].locked) refuse_at("the street is locked", plan.streets.box(slot).centre());
  return plan.streets[slot];
}

void remove_streets(Plan& plan, const std::vector<int>& slots) {
  std::vector<Point> ends;
  for (const int slot : slots) {
    for (const Point end : ends_of(unlocked_street(plan, slot))) ends.push_back(end);
    plan.streets.remove(slot);
  }
  ends = each_once(std::move(ends));
  std::erase_if(ends, [&](Point end) { return plan.streets_at(end).empty(); });
  for (int i = 1; i < count_of(ends); ++i) {
    if (!are_linked(plan, ends[0], ends[i])) refuse_at("it would cut off part of the city", metres(ends[i]));
  }
}

}  // namespace cardo
