#include "edit/repair/street_rules.hpp"

#include <map>

#include "edit/repair/street_graph.hpp"
#include "edit/transport/fixed_works.hpp"
#include "geometry/segment.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

constexpr double kStep = 4;

void check_ground(const Plan& plan, const Street& street, const Polyline& fine) {
  constexpr double kLongestBridge = 600;
  const City& city = plan.working;
  const double half = street.section.width / 2;
  double span = 0;
  for (const Vec2 at : fine) {
    // The streets of a real map run up to its edge, and a new one may need to reach them.
    double margin = half + (city.terrain->real ? 0 : 8);
    for (const Vec2 end : {fine.front(), fine.back()}) {
      if (std::abs(city.bounds().depth_of(end)) < 0.001) margin = std::min(margin, 0.5 * distance(at, end) - 0.001);
    }
    if (city.bounds().depth_of(at) < margin) refuse_at("the street would be off the map, or too near its edge,", at);
    if (city.districts->clearance_at(at) < half) refuse_at("the street would enter forbidden ground", at);
    span = city.terrain->shore.at(at) < 0 ? span + kStep : 0;
    if (span > kLongestBridge) refuse_at("the bridge would be too long", at);
  }
  for (const Point end : ends_of(street)) {
    if (city.terrain->shore.at(metres(end)) < half + 4 && plan.streets_at(end).size() != 2)
      refuse_at("a junction or dead end would be in the water", metres(end));
  }
}

void check_bends(const Street& street, const Polyline& fine) {
  const std::vector<double> stations = stations_of(fine);
  if (stations.back() < 2 || street.points.front() == street.points.back())
    refuse_at("the street would be too short", fine[0]);
  for (int i = 0; i < count_of(fine); ++i) {
    if (i >= 2 && dot(unit(fine[i - 1] - fine[i - 2]), unit(fine[i] - fine[i - 1])) < 0.7)
      refuse_at("the street would bend too sharply", fine[i - 1]);
    for (int k = i + 2; k < count_of(fine); ++k) {
      if (distance(fine[i], fine[k]) < std::min(street.section.width + 2, 0.55 * (stations[k] - stations[i])))
        refuse_at("the street would run into itself", fine[i]);
    }
  }
}

void check_angles(const Plan& plan, int slot) {
  constexpr double kSharpestCosine = 0.906;  // 25 degrees.
  const auto heading = [&](int arm, Point node) { return pose_at(line_from(plan.streets[arm], node), 0).heading; };
  for (const Point end : ends_of(plan.streets[slot])) {
    const std::vector<int> arms = plan.streets_at(end);
    if (arms.size() > 8) refuse_at("too many streets would meet", metres(end));
    for (const int arm : arms) {
      if (arm != slot && plan.streets[arm].kind != StreetClass::Path &&
          dot(heading(slot, end), heading(arm, end)) > kSharpestCosine)
        refuse_at("two streets would meet at under 25 degrees", metres(end));
    }
  }
}

/// The metres by street from a node to each street within a short walk of it.
std::map<int, double> walks_from(const Plan& plan, Point start) {
  constexpr double kFurthest = 110;
  std::map<int, double> walks;
  std::map<Point, double> reached{{start, 0}};
  for (std::vector<Point> open{start}; !open.empty();) {
    const Point node = open.back();
    open.pop_back();
    for (const int slot : plan.streets_at(node)) {
      const double walked = reached[node];
      double& walk = walks.try_emplace(slot, walked).first->second;
      walk = std::min(walk, walked);
      const Point next = other_end(plan.streets[slot], node);
      const double further = walked + length_of(metres(plan.streets[slot].points));
      if (further > kFurthest || (reached.contains(next) && reached[next] <= further)) continue;
      reached[next] = further;
      open.push_back(next);
    }
  }
  return walks;
}

void check_crossing(const Street& street, const Street& other) {
  const auto is_shared_node = [&](Point at) {
    return std::ranges::count(ends_of(street), at) > 0 && std::ranges::count(ends_of(other), at) > 0;
  };
  for (int i = 1; i < count_of(street.points); ++i) {
    for (int k = 1; k < count_of(other.points); ++k) {
      const std::array own{street.points[i - 1], street.points[i]};
      const std::array theirs{other.points[k - 1], other.points[k]};
      if (!segments_meet(own[0], own[1], theirs[0], theirs[1])) continue;
      const auto joins = [&](Point at) { return is_shared_node(at) && std::ranges::count(theirs, at) > 0; };
      if (std::ranges::none_of(own, joins)) refuse_at("two streets would cross", metres(own[0]));
    }
  }
}

/// Two streets keep their paving apart, except where they close in on a junction between them.
void check_room(const Plan& plan, int slot, const Polyline& fine) {
  const Street& street = plan.streets[slot];
  const std::vector<double> stations = stations_of(fine);
  const std::array walks{walks_from(plan, street.points.front()), walks_from(plan, street.points.back())};
  for (const int near : plan.streets.near(plan.streets.box(slot).grown(1))) {
    if (near == slot) continue;
    const Street& other = plan.streets[near];
    // Their heights tell whether they clash.
    if (is_fixed(street) || is_fixed(other)) continue;
    const bool are_real = street.imported && other.imported;
    if (!are_real || (street.storey == other.storey && street.bridge == other.bridge)) check_crossing(street, other);
    // Real streets may overlap each other, and a new one may cover a path.
    if (are_real || other.kind == StreetClass::Path || other.storey != Storey::Ground) continue;
    const Polyline line = metres(other.points);
    const Box box = plan.streets.box(near).grown(street.section.width / 2 + 1);
    const auto walk = [&](int end) { return walks.at(end).contains(near) ? walks.at(end).at(near) : kInfinity; };
    for (int i = 0; i < count_of(fine); ++i) {
      // A real road may overlap its other carriageway, or a service road, where a new street ends on it.
      const bool is_by_end = std::min(stations[i], stations.back() - stations[i]) < street.section.width / 2;
      if (!box.contains(fine[i]) || (other.imported && is_by_end)) continue;
      const double way = std::min(stations[i] + walk(0), stations.back() - stations[i] + walk(1));
      if (distance_to_line(line, fine[i]) + 0.01 <
          std::min((street.section.width + other.section.width) / 2 + 1, 0.38 * way))
        refuse_at("two streets would come too near each other", fine[i]);
    }
  }
}

void check_locks(const Plan& plan, int slot) {
  const auto check = [&](const Polygon& land) {
    const Street& street = plan.streets[slot];
    if (area_of(intersection({strip_of(street, street.section.width - 0.1)}, land)) > 0.05)
      refuse_at("the street would cover locked land", centroid_of(land[0]));
  };
  for (const int block : plan.blocks.near(plan.streets.box(slot))) {
    if (plan.blocks[block].locked) check(plan.blocks[block].shape.rings);
  }
  for (const int building : plan.buildings.near(plan.streets.box(slot))) {
    if (plan.buildings[building].locked) check(plan.buildings[building].footprint);
  }
}

}  // namespace

void check_street(const Plan& plan, int slot) {
  const Street& street = plan.streets[slot];
  const Polyline fine = subdivide(metres(street.points), kStep);
  if (street.imported) {
    for (const Vec2 at : fine) {
      if (plan.working.bounds().depth_of(at) < 0) refuse_at("the street would be off the map", at);
    }
  } else {
    check_ground(plan, street, fine);
    check_bends(street, fine);
    check_angles(plan, slot);
  }
  check_room(plan, slot, fine);
  check_locks(plan, slot);
}

}  // namespace cardo
