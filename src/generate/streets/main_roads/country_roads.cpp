#include "generate/streets/main_roads/country_roads.hpp"

#include <map>

#include "base/lists.hpp"
#include "base/parts.hpp"
#include "base/sort_by.hpp"
#include "geometry/partition/voronoi.hpp"

namespace cardo {
namespace {

constexpr StreetClass kCountryClass = StreetClass::Collector;

/// Adds one road that starts along `lead`, heads for `goal` and ends on the first road that it meets; or nothing.
bool link(RoadPlanner& planner, const Polyline& lead, Vec2 goal, bool must_join = true, double most_earthworks = 10) {
  Polyline legs = distance(lead.back(), goal) < 60 ? Polyline{lead.back(), goal}
                                                   : planner.router().route(lead.back(), goal, kCountryClass);
  if (legs.empty()) return false;
  if (must_join) legs.push_back(goal + unit(goal - legs[legs.size() - 2]) * 40.0);
  legs.insert(legs.begin(), lead.begin(), lead.end() - 1);
  // The first leg stays straight, and the bend after it is eased.
  const Pose start = pose_at(lead, 0);
  const double straight = distance(lead[0], lead[1]);
  Polyline line = planner.smoothed(legs, kCountryClass);
  const std::vector<double> stations = stations_of(line);
  for (int i = 0; i < count_of(line) && stations[i] < straight + 50; ++i)
    line[i] = mix(start.offset(dot(line[i] - start.at, start.heading), 0), line[i],
                  smoothstep(straight, straight + 50, stations[i]));
  for (const double earthworks : {0.0, most_earthworks}) {
    const Proposal road{.line = line,
                        .spec = {kCountryClass},
                        .snap = 30,
                        .spacing = 26,
                        .must_join = must_join,
                        .earthworks = earthworks};
    if (!planner.builder().add(road)) continue;
    planner.router().avoid(planner.builder().edges().back().line);
    return true;
  }
  return false;
}

/// From the start of `lead` to the main roads, or nothing.
bool lead_inland(RoadPlanner& planner, const Polyline& lead, double most_earthworks) {
  const Pose start = pose_at(lead, distance(lead[0], lead[1]) - Gate::kRun);
  const double reach = length(planner.city().bounds().size());
  const Vec2 centre = planner.centre();
  std::vector<Vec2> tried;
  // The road that is nearest may be at a bad angle or beyond a cliff, so others are tried, further in and to the sides.
  for (const Vec2 probe : {start.offset(250, 0), start.offset(450, 0), start.offset(300, 220), start.offset(300, -220),
                           mix(lead.back(), centre, 0.6), start.offset(350, 500), start.offset(350, -500), centre,
                           start.offset(reach / 2, 0)}) {
    const std::optional<Vec2> goal = planner.builder().nearest_street(probe, reach);
    if (!goal || std::ranges::any_of(tried, [&](Vec2 other) { return distance(other, *goal) < 20; })) continue;
    tried.push_back(*goal);
    if (link(planner, lead, *goal, true, most_earthworks)) return true;
  }
  return link(planner, lead, centre, false, most_earthworks);
}

void lay_gate_road(RoadPlanner& planner, const Pose& gate) {
  double sea = 0;
  while (planner.city().terrain->shore.at(gate.offset(sea, 0)) < 0 && sea < planner.city().bounds().size().y) sea += 10;
  const double straight = std::max(Gate::kRun, sea - 130);
  const auto lead = [&](double aside) {
    return Polyline{gate.at, gate.offset(straight, 0), gate.offset(std::max(straight, sea) + 55, aside)};
  };
  if (lead_inland(planner, lead(0), 10)) return;
  // A deep cutting or a sharp turn is better than a road that ends in a field.
  for (const double aside : {0.0, 50.0, -50.0, 100.0, -100.0}) {
    if (lead_inland(planner, lead(aside), 40)) return;
  }
  planner.builder().add_sealed({resample({gate.at, gate.offset(Gate::kRun, 0)}, 10), {kCountryClass}});
}

/// The knots of each connected part that has at least a kilometre of road; the longest first.
std::vector<std::vector<int>> large_parts(const GraphBuilder& builder) {
  Parts parts(count_of(builder.knots()));
  for (const GraphBuilder::Edge& edge : builder.edges()) {
    if (!edge.line.empty()) parts.join(edge.from, edge.to);
  }
  std::map<int, std::pair<double, std::vector<int>>> found;
  for (const GraphBuilder::Edge& edge : builder.edges()) {
    if (!edge.line.empty()) found[parts.of(edge.from)].first += length_of(edge.line);
  }
  for (int knot = 0; knot < count_of(builder.knots()); ++knot) found[parts.of(knot)].second.push_back(knot);
  std::vector<std::pair<double, std::vector<int>>> large;
  for (auto& [first, part] : found) {
    if (part.first > 1000) large.push_back(std::move(part));
  }
  std::ranges::sort(large, std::greater());
  std::vector<std::vector<int>> knots;
  knots.reserve(large.size());
  for (auto& [size, part] : large) knots.push_back(std::move(part));
  return knots;
}

/// Tries the nearest pairs of knots, each in another place.
bool link_parts(RoadPlanner& planner, const std::vector<int>& part, const std::vector<Vec2>& others) {
  constexpr std::size_t kMostTries = 8;
  const GraphBuilder& builder = planner.builder();
  std::vector<std::pair<Vec2, Vec2>> pairs;
  for (const int knot : part) {
    const Vec2 from = builder.position(knot);
    pairs.emplace_back(from, std::ranges::min(others, {}, [&](Vec2 to) { return dot(to - from, to - from); }));
  }
  sort_by(pairs, [](const auto& pair) { return distance(pair.first, pair.second); });
  pairs.resize(std::min(pairs.size(), kMostTries));
  return std::ranges::any_of(pairs, [&](const auto& pair) {
    const Pose start{pair.first, unit(pair.second - pair.first)};
    return distance(pair.first, pair.second) > 80 &&
           link(planner, {start.at, start.offset(15, 0), start.offset(50, 0)}, pair.second);
  });
}

}  // namespace

void lay_roads_between_centres(RoadPlanner& planner) {
  const Districts& districts = planner.city().districts;
  const std::vector<Vec2> centres = districts.centres();
  const auto is_rural = [&](Vec2 at) { return districts.rank.at(at) > 0.97; };
  for (const auto& [first, second] : gabriel_graph(centres, 6000)) {
    Polyline way = resample({centres[first], centres[second]}, 20);
    std::erase_if(way, [&](Vec2 at) { return !is_rural(at) || !planner.is_open_land(at); });
    if (way.size() < 5) continue;
    const Polyline legs = planner.router().route(way.front(), way.back(), kCountryClass);
    if (!legs.empty()) planner.lay(planner.smoothed(legs, kCountryClass), kCountryClass);
  }
}

void link_outlying_towns(RoadPlanner& planner) {
  if (planner.city().districts->subcentres.empty()) return;
  const GraphBuilder& builder = planner.builder();
  // A link may end on a third part, so the parts are found again.
  for (int round = 0; round < 3; ++round) {
    std::vector<Vec2> larger;
    bool linked = false;
    for (const std::vector<int>& part : large_parts(builder)) {
      if (!larger.empty() && link_parts(planner, part, larger)) linked = true;
      for (const int knot : part) larger.push_back(builder.position(knot));
    }
    if (!linked) return;
  }
}

void lay_gate_roads(RoadPlanner& planner) {
  if (const std::optional<Province>& province = planner.city().terrain->province) {
    for (const Gate& gate : province->gates) lay_gate_road(planner, gate.at);
  }
}

}  // namespace cardo
