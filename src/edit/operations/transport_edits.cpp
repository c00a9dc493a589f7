#include <fmt/format.h>

#include "edit/handwork/recording.hpp"
#include "edit/operations/operations.hpp"
#include "edit/repair/street_finishing.hpp"
#include "edit/repair/street_graph.hpp"
#include "edit/transport/built_motorway.hpp"
#include "edit/transport/fixed_works.hpp"
#include "edit/transport/new_works.hpp"
#include "edit/transport/station_siting.hpp"
#include "edit/transport/street_structures.hpp"
#include "generate/transport/railway_sites.hpp"
#include "generate/transport/route_search.hpp"

namespace cardo {
namespace {

/// Where a ray leaves the map.
Vec2 edge_ahead(Vec2 from, Vec2 heading, const Box& map) {
  double run = kInfinity;
  for (const int axis : {0, 1}) {
    if (heading[axis] != 0)
      run = std::min(run, ((heading[axis] > 0 ? map.high : map.low)[axis] - from[axis]) / heading[axis]);
  }
  return map.nearest(from + heading * run);
}

/// It is a ring if it ends where it starts. If not, it is carried on to the edges of the map, which it meets squarely.
Polyline corridor_through(const PointList& points, double least_radius, const City& city) {
  constexpr double kSquareEnd = 260;
  constexpr double kRim = 25;
  Polyline corners = metres(snap(places_of(points)));
  corners.erase(std::ranges::unique(corners).begin(), corners.end());
  if (corners.size() < 2) throw Refusal("it needs two points or more");
  const Box map = city.bounds();
  for (const Vec2 at : corners) {
    if (map.depth_of(at) < 0) refuse_at("it would be off the map", at);
  }
  const bool is_ring = corners.size() > 3 && distance(corners.front(), corners.back()) < 30;
  if (is_ring) corners.pop_back();
  for (int end = 0; end < 2 && !is_ring; ++end) {
    const Vec2 heading = unit(corners.back() - corners[corners.size() - 2]);
    const Vec2 edge = edge_ahead(corners.back(), heading, map);
    const bool leaves_sideways = std::min(edge.x - map.low.x, map.high.x - edge.x) < 0.01;
    const Vec2 out =
        leaves_sideways ? Vec2(edge.x > map.centre().x ? 1 : -1, 0) : Vec2(0, edge.y > map.centre().y ? 1 : -1);
    corners.back() = edge - heading * (kSquareEnd / std::max(dot(heading, out), 0.5));
    if (dot(corners.back() - corners[corners.size() - 2], heading) < 50) corners.pop_back();
    corners.push_back(edge_ahead(corners.back(), out, map));
    corners = reversed(std::move(corners));
  }
  const Alignment line = curves_through(simplify(corners, 0.5), is_ring);
  for (const Arc& arc : line) {
    if (std::abs(arc.curvature) * least_radius > 1)
      refuse_at(fmt::format("it would bend more tightly than its least radius of {:.0f} m", least_radius),
                arc.at(0).at);
  }
  Polyline fine = points_along(line);
  for (const Vec2 at : fine) {
    if (city.districts->clearance_at(at) < kRim) refuse_at("it would enter forbidden ground", at);
    if (map.depth_of(at) < std::min({kRim, distance(at, fine.front()) / 2, distance(at, fine.back()) / 2}) - 0.01)
      refuse_at("it would run along the edge of the map", at);
  }
  return fine;
}

std::string next_motorway_name(const Plan& plan) {
  const std::vector<int> slots = plan.streets.added_since();
  for (int number = 1;; ++number) {
    const std::string name = fmt::format("M{}", number);
    if (std::ranges::none_of(slots, [&](int slot) { return plan.streets[slot].name == name; })) return name;
  }
}

/// Refuses with the last warning unless the work `stands`. Otherwise the warnings are notes on the edit.
void report(Job& job, const Corridors& corridors, bool stands) {
  if (!stands) throw Refusal(corridors.warnings.empty() ? "there is no room for it" : corridors.warnings.back());
  for (const std::string& warning : corridors.warnings) job.note(warning);
}

void check_town(const Job& job) {
  if (job.plan.streets.empty()) throw Refusal("a map with no streets can have no motorway or railway");
}

}  // namespace

void perform(Job& job, const SetStructure& edit) {
  Plan& plan = job.plan;
  const std::vector<int> slots = whole_street(plan, street_at(plan, place_of(edit.at)));
  for (const int slot : slots) {
    const Street& street = plan.streets[slot];
    if (street.kind == StreetClass::Highway || street.roundabout || street.imported)
      refuse_at("a motorway, a roundabout or a street of a real map keeps its structure", place_of(edit.at));
    job.aim_at(Subject::Street, street.id, bounds_of(street.points));
  }
  clear_land(job, regrade(plan, join_streets(plan, slots), edit.structure));
}

void perform(Job& job, const DrawMotorway& edit) {
  check_town(job);
  Corridors corridors{.lanes = job.city().recipe.transport.lanes};
  corridors.add_motorway(corridor_through(edit.points, kAxisRadius, job.city()),
                         edit.name.empty() ? next_motorway_name(job.plan) : edit.name, job.city().bounds());
  clear_way_for(job, corridors.axes[0]);
  fit_interchanges(job, corridors, std::nullopt);
  corridors.leave_out_unjoined();
  if (!corridors.axes[0].line.empty()) build_works(job, corridors);
  report(job, corridors, !corridors.axes[0].line.empty());
}

void perform(Job& job, const AddInterchange& edit) {
  const Vec2 at = place_of(edit.at);
  Corridors corridors = take_motorway(job.plan, at);
  fit_interchanges(job, corridors, at);
  if (corridors.interchanges.empty()) refuse_at("there is no main road within 250 m with room for an interchange,", at);
  build_works(job, corridors);
  report(job, corridors, !corridors.interchanges[0].is_left_out);
}

void perform(Job& job, const DrawRailway& edit) {
  check_town(job);
  if (edit.structure == Structure::Tunnel)
    throw Refusal("a railway runs on the ground or on a bridge, and tunnels where it must");
  const City& city = job.city();
  Corridors corridors{.railway = railway_along(corridor_through(edit.points, 1.03 * kRailwayRadius, city),
                                               edit.structure == Structure::Bridge)};
  Railway& railway = *corridors.railway;
  if (railway.way.is_closed()) throw Refusal("a railway cannot be a ring");
  clear_way_for(job, railway.way);
  choose_sites(railway, ReservedLand(city.transport->reserves, city.bounds()), city, corridors.warnings);
  // A hall and sidings need streets that are planned round them.
  railway.has_main_station = false;
  railway.yard.reset();
  finish_streets(job);
  build_works(job, corridors);
  report(job, corridors, corridors.railway.has_value());
}

void perform(Job& job, const AddStation& edit) {
  Transport transport = job.city().transport;
  const Reserve land = add_halt(job.plan, place_of(edit.at), edit.name, transport);
  set_transport(job.plan, std::move(transport));
  clear_land(job, land_of({land}));
}

}  // namespace cardo
