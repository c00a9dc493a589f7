#include "edit/repair/street_insertion.hpp"

#include <map>

#include "base/parts.hpp"
#include "base/sort_by.hpp"
#include "edit/repair/street_graph.hpp"
#include "edit/repair/street_rules.hpp"
#include "edit/transport/fixed_works.hpp"
#include "generate/streets/graph/sections.hpp"

namespace cardo {
namespace {

/// The node for a street that arrives at a place: one that is near, or else a new one on the street there.
std::optional<Point> junction_at(Plan& plan, Vec2 place) {
  const std::optional<Spot> spot = nearest_street(plan, place, 3);
  if (!spot) return std::nullopt;
  const std::array<Point, 2> ends = ends_of(plan.streets[spot->street]);
  const Point end = std::ranges::min(ends, {}, [&](Point at) { return distance(metres(at), spot->at); });
  if (plan.streets[spot->street].bridge) refuse_at("a junction would be on a bridge", place);
  if (is_fixed(plan.streets[spot->street])) refuse_at("a junction would be on a motorway or in a tunnel", place);
  // A street does not bend to meet the junctions of a path.
  const double gap = plan.streets[spot->street].kind == StreetClass::Path ? 1.5 : kJunctionGap;
  return distance(metres(end), spot->at) < gap ? end : split_at(plan, *spot);
}

/// The parts of the network, each as its slots, the longest first.
std::vector<std::vector<int>> parts_of(const Plan& plan) {
  const std::vector<int> slots = plan.streets.added_since();
  std::map<Point, int> first_at;
  Parts parts(count_of(slots));
  for (int i = 0; i < count_of(slots); ++i) {
    for (const Point end : ends_of(plan.streets[slots[i]])) parts.join(i, first_at.try_emplace(end, i).first->second);
  }
  std::map<int, int> numbers;
  std::vector<std::vector<int>> lists;
  for (int i = 0; i < count_of(slots); ++i) {
    const auto [number, is_new] = numbers.try_emplace(parts.of(i), count_of(lists));
    if (is_new) lists.emplace_back();
    lists[number->second].push_back(slots[i]);
  }
  sort_by(lists, [](const std::vector<int>& list) { return -count_of(list); });
  return lists;
}

bool is_gentle(const Polyline& link, const Terrain& terrain) {
  return std::abs(terrain.street_level_at(link[0]) - terrain.street_level_at(link[1])) < 2 + 0.13 * length_of(link);
}

/// Tries the shortest lines from a part to any other.
bool link(Plan& plan, const std::vector<int>& part) {
  constexpr double kReach = 160;
  constexpr std::size_t kMostTries = 80;
  std::vector<Polyline> links;
  for (const int slot : part) {
    for (const Vec2 from : resample(metres(plan.streets[slot].points), 30)) {
      for (const int other : plan.streets.near(Box::around(from, kReach))) {
        if (std::ranges::binary_search(part, other)) continue;
        const Polyline line = metres(plan.streets[other].points);
        links.push_back({from, pose_at(line, nearest_station(line, from)).at});
      }
    }
  }
  std::erase_if(links, [&](const Polyline& line) {
    return !is_gentle(line, plan.working.terrain) ||
           is_in_a_corridor({.section = {.width = 12}, .points = snap(line)}, plan.working);
  });
  sort_by(links, [](const Polyline& line) { return length_of(line); });
  links.erase(std::ranges::unique(links).begin(), links.end());
  links.resize(std::min(links.size(), kMostTries));
  return std::ranges::any_of(links, [&](const Polyline& line) { return try_street(plan, line, {}); });
}

}  // namespace

StreetSpec spec_of(const StreetChoices& choices) {
  StreetSpec spec{.width = choices.width, .given = true, .name = choices.name};
  spec.kind = choices.kind.value_or(spec.kind);
  return spec;
}

std::vector<int> insert_street(Plan& plan, const Polyline& line, const StreetSpec& spec) {
  constexpr double kLongest = 5000;
  const double size = length_of(line);
  if (size < kJunctionGap) throw Refusal("a street must be at least 12 m long");
  if (size > kLongest) throw Refusal("a street may be 5000 m long at most");
  std::vector<Crossing> stops = crossings_of(plan, line);
  stops.insert(stops.begin(), {0, line.front()});
  stops.push_back({size, line.back()});
  bool joined = plan.streets.empty();
  std::vector<std::pair<double, Point>> nodes;
  for (const Crossing& stop : stops) {
    const std::optional<Point> junction = junction_at(plan, stop.at);
    joined = joined || junction;
    const Point node = junction.value_or(snap(stop.at));
    if (nodes.empty() || nodes.back().second != node) nodes.emplace_back(stop.station, node);
  }
  if (!joined) throw Refusal("it meets no other street");
  // A stub that only just crosses a street is left off.
  const auto is_stub = [&](int end, int next) {
    return nodes.size() > 2 && plan.streets_at(nodes[end].second).empty() &&
           std::abs(nodes[end].first - nodes[next].first) < 20;
  };
  if (is_stub(0, 1)) nodes.erase(nodes.begin());
  if (is_stub(count_of(nodes) - 1, count_of(nodes) - 2)) nodes.pop_back();
  if (nodes.size() < 2) refuse_at("both its ends would be at the junction", line[0]);

  std::vector<int> slots;
  const Section section = section_for({line, spec}, plan.working);
  for (int i = 1; i < count_of(nodes); ++i) {
    if (nodes[i].first - nodes[i - 1].first < 1)
      refuse_at("two junctions would come too near each other", metres(nodes[i].second));
    const Polyline piece = resample(slice(line, nodes[i - 1].first, nodes[i].first), line.size() > 2 ? 5 : 10);
    const std::vector<Point> points = snap(shear(piece, metres(nodes[i - 1].second), metres(nodes[i].second)));
    slots.push_back(plan.add(Street{.id = id_at(points[0], points[1]),
                                    .kind = spec.kind,
                                    .section = section,
                                    .name = spec.name,
                                    .points = points}));
  }
  for (const int slot : slots) check_street(plan, slot);
  return slots;
}

bool try_street(Plan& plan, const Polyline& line, const StreetSpec& spec) {
  const Plan::Mark mark = plan.mark();
  try {
    insert_street(plan, line, spec);
    return true;
  } catch (const Refusal&) {
    plan.restore(mark);
    return false;
  }
}

void reconnect(Plan& plan) {
  constexpr std::size_t kMostLost = 25;
  for (std::vector<std::vector<int>> parts = parts_of(plan); parts.size() > 1; parts = parts_of(plan)) {
    const std::vector<int>& part = parts.back();
    if (link(plan, part)) continue;
    const auto is_locked = [&](int slot) { return plan.streets[slot].locked; };
    if (part.size() > kMostLost || std::ranges::any_of(part, is_locked))
      refuse_at("nothing could join the rest of the city to the streets", plan.streets.box(part[0]).centre());
    for (const int slot : part) plan.streets.remove(slot);
  }
}

Polyline curve_through(const Polyline& points) {
  constexpr int kSteps = 16;
  const auto tangent = [&](int i) {
    const int before = std::max(i - 1, 0);
    const int after = std::min(i + 1, count_of(points) - 1);
    return (points[after] - points[before]) / Vec2(after - before);
  };
  Polyline curve{points[0]};
  for (int i = 1; i < count_of(points); ++i) {
    const Vec2 chord = points[i] - points[i - 1];
    for (int step = 1; step <= kSteps; ++step) {
      const double t = 1.0 * step / kSteps;
      curve.push_back(points[i - 1] + chord * t +
                      ((tangent(i - 1) - chord) * (1 - t) - (tangent(i) - chord) * t) * (t * (1 - t)));
    }
  }
  return curve;
}

}  // namespace cardo
