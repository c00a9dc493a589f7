#include "generate/places/growth/growth_roads.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/streets/graph/assembly.hpp"
#include "generate/streets/main_roads/main_links.hpp"
#include "generate/streets/main_roads/road_planner.hpp"
#include "generate/streets/street_stage.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// A real road where it leaves the mapped land.
struct Gateway {
  Pose end;
  StreetSpec spec;
};

/// Adds those that new streets could meet, as the user's own roads would be.
void add_real_roads(const GrowthLand& land, const City& city, RoadPlanner& planner) {
  for (const Street& street : city.network.streets) {
    const Polyline line = metres(street.points);
    const auto is_reached = [&](Vec2 at) { return land.permitted.at(at) > -25; };
    if (!is_joinable(street) || std::ranges::none_of(line, is_reached)) continue;
    // The builder's graph must be planar, and a real one need not be.
    const std::optional<GraphBuilder::Crossing> crossing = planner.builder().first_crossing(line);
    if (crossing && crossing->station < length_of(line) - 0.01) continue;
    planner.builder().add_sound({line, {.kind = StreetClass::Collector, .given = true}});
    planner.router().avoid(line);
  }
}

/// The busiest first.
std::vector<Gateway> gateways_of(const Place& place, const Network& network) {
  std::vector<Gateway> gateways;
  for (const Node& node : network.nodes) {
    // An extract often ends a way at its last node inside.
    const double depth = place.mapped.depth_of(metres(node.at));
    if (depth > 60) continue;
    const auto heading_of = [&](Arm arm) { return unit(pose_at(network.line_of(arm), 12).at - metres(node.at)); };
    for (const Arm arm : node.arms) {
      const Street& street = network.streets[arm.street];
      const Pose end{metres(node.at), -heading_of(arm)};
      const auto runs_on = [&](Arm other) { return dot(heading_of(other), end.heading) > 0.6; };
      if (!is_joinable(street) || street.kind == StreetClass::Alley || std::ranges::any_of(node.arms, runs_on) ||
          place.mapped.depth_of(end.offset(2 * depth + 20, 0)) > -5)
        continue;
      gateways.push_back(
          {end, {.kind = street.kind, .width = std::clamp(street.section.width, 8.0, 24.0), .name = street.name}});
    }
  }
  sort_by(gateways, [](const Gateway& gateway) { return gateway.spec.kind; });
  return gateways;
}

/// The straight run that takes a road clear of the real town, where the usual rules would allow none. Empty if a
/// building, water or another street is in its way.
Polyline stub_from(const Gateway& gateway, const Place& place, const City& city, const GraphBuilder& builder) {
  constexpr double kApart = 48;
  constexpr double kLongest = 160;
  const auto is_clear = [&](Vec2 at) {
    return city.districts->clearance_at(at) > 20 && place.mapped.depth_of(at) < -15;
  };
  double size = 30;
  while (size < kLongest && !is_clear(gateway.end.offset(size, 0))) size += 5;
  const Polyline stub = resample({gateway.end.at, gateway.end.offset(size, 0)}, 10);
  const Region paving{snap(strip(stub, gateway.spec.width.value_or(0) / 2))};
  const auto is_hit = [&](const MappedArea& building) {
    return bounds_of(building.shape[0]).meets(bounds_of(paving[0])) && !intersection(building.shape, paving).empty();
  };
  const auto is_wet = [&](Vec2 at) { return city.terrain->shore.at(at) < 14; };
  const auto is_crowded = [&](Vec2 at) {
    return builder.nearest_street(at, std::min(26.0, 0.45 * distance(at, stub[0]))).has_value();
  };
  const auto is_new = [&](const GraphBuilder::Edge& edge) {
    return !edge.spec.given && !edge.line.empty() && distance_to_line(edge.line, stub.back()) < kApart;
  };
  const auto is_crossed = [&](const Street& street) {
    for (int i = 1; i < count_of(street.points); ++i) {
      if (crossing_share(gateway.end.offset(0.05, 0), stub.back(), metres(street.points[i - 1]),
                         metres(street.points[i])))
        return true;
    }
    return false;
  };
  const bool is_blocked =
      size >= kLongest || std::ranges::any_of(stub, is_wet) || std::ranges::any_of(stub, is_crowded) ||
      std::ranges::any_of(builder.edges(), is_new) || std::ranges::any_of(place.buildings, is_hit) ||
      std::ranges::any_of(city.network.streets, is_crossed) || !builder.can_carry(stub, StreetClass::Local);
  return is_blocked ? Polyline() : stub;
}

/// A main road runs on off the map, and a local one as far as the town does.
void carry_on(const Pose& start, StreetSpec spec, RoadPlanner& planner) {
  const City& city = planner.city();
  const auto is_wanted = [&](Vec2 at) {
    return planner.is_open_land(at) && (is_major(spec.kind) || city.districts->rank.at(at) < 0.9);
  };
  double size = 30;
  while (is_wanted(start.offset(size + 10, 0))) size += 10;
  const Vec2 goal = start.offset(size, 0);
  Polyline line = resample({start.at, goal}, 10);
  if (!planner.builder().can_carry(line, spec.kind)) {
    line = is_major(spec.kind) ? planner.router().route(start.offset(30, 0), goal, spec.kind) : Polyline();
    if (line.empty()) return;
    line.insert(line.begin(), start.at);
  }
  if (is_major(spec.kind) && city.bounds().depth_of(goal) < RoadPlanner::kExitRun + 10)
    line.push_back(metres(snap(city.bounds().nearest(goal - planner.inward_at(goal) * 200.0))));
  line = planner.smoothed(line, spec.kind);
  planner.builder().add_through({.line = line, .spec = std::move(spec), .snap = 24, .spacing = 36});
  planner.router().avoid(line);
}

void lay_rings(const GrowthLand& land, RoadPlanner& planner) {
  const Recipe& recipe = planner.city().recipe;
  const int rings = std::max(1, round_to_int(recipe.osm.growth / recipe.streets.ring_spacing));
  Field remoteness = land.remoteness;
  remoteness.soften(40);
  const auto is_wanted = [&](Vec2 at) { return planner.is_open_land(at); };
  for (int ring = 1; ring <= rings; ++ring) {
    for (const Polyline& outline : outlines_below(remoteness, (ring - 0.4) / rings)) {
      for (const Polyline& run : runs_where(outline, is_wanted, 150))
        planner.lay(smooth(resample(run, 8), 30), StreetClass::Collector);
    }
  }
}

}  // namespace

std::vector<Street> growth_streets(const Place& place, const GrowthLand& land, const City& city, const Inputs& inputs,
                                   Context& context) {
  RoadPlanner planner(city, city.random("growth", city.recipe.seeds.streets).with("main roads"), context);
  add_real_roads(land, city, planner);
  std::vector<Gateway> stubs;
  for (const Gateway& gateway : gateways_of(place, city.network)) {
    if (!is_major(gateway.spec.kind) && land.remoteness.at(gateway.end.at) > 0.7) continue;
    const Polyline stub = stub_from(gateway, place, city, planner.builder());
    if (stub.empty()) continue;
    planner.builder().add_sound({stub, gateway.spec});
    stubs.push_back({{metres(snap(stub.back())), gateway.end.heading}, gateway.spec});
  }
  for (const Gateway& stub : stubs) carry_on(stub.end, stub.spec, planner);
  lay_rings(land, planner);
  finish_main_roads(planner);
  // With the real roads in place, no two new streets are joined into one where they meet them.
  std::vector<Street> streets = assemble(with_local_streets(planner.builder(), city, inputs, context), city).streets;
  std::erase_if(streets, [](const Street& street) { return street.given; });
  return streets;
}

}  // namespace cardo
