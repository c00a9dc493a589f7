#include "edit/transport/new_works.hpp"

#include "edit/handwork/recording.hpp"
#include "edit/repair/block_repair.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/repair/street_finishing.hpp"
#include "edit/repair/street_graph.hpp"
#include "edit/repair/street_insertion.hpp"
#include "edit/transport/fixed_works.hpp"
#include "edit/transport/street_structures.hpp"
#include "generate/transport/works.hpp"
#include "geometry/overlap.hpp"

namespace cardo {
namespace {

void remove_in_the_way(Plan& plan, int slot) {
  if (plan.streets[slot].locked) refuse_at("a locked street is in the way", middle_of(plan.streets[slot]));
  plan.streets.remove(slot);
}

/// The node at which a slip road meets its main road, with no other close by.
Point terminal_node(Plan& plan, Vec2 place) {
  constexpr double kRoom = 45;
  for (const int slot : plan.streets.near(Box::around(place, kRoom))) {
    for (const Point end : plan.streets.holds(slot)
                               ? std::vector{plan.streets[slot].points.front(), plan.streets[slot].points.back()}
                               : std::vector<Point>()) {
      const std::vector<int> arms = plan.streets_at(end);
      const auto is_plain = [&](int arm) {
        return !plan.streets[arm].bridge && !is_fixed(plan.streets[arm]) && !plan.streets[arm].ramp;
      };
      if (distance(metres(end), place) < kRoom && arms.size() == 2 && std::ranges::all_of(arms, is_plain))
        join_streets(plan, arms);
    }
  }
  std::optional<Spot> road;
  for (const int slot : plan.streets.near(Box::around(place, 1))) {
    if (!plan.streets[slot].ramp && distance_to_line(metres(plan.streets[slot].points), place) < 1)
      road = {slot, place};
  }
  if (!road || plan.streets[road->street].bridge || is_fixed(plan.streets[road->street]))
    refuse_at("a slip road would end on a bridge or in a tunnel", place);
  return split_at(plan, *road);
}

}  // namespace

void fit_interchanges(Job& job, Corridors& corridors, std::optional<Vec2> near) {
  Plan& plan = job.plan;
  const City& city = plan.working;
  std::ranges::copy_if(city.transport->reserves, std::back_inserter(corridors.taken),
                       [](const Reserve& reserve) { return reserve.crossers == Reserve::Crossers::None; });
  GraphBuilder roads(city, city.bounds());
  std::vector<int> slots = plan.streets.added_since();
  std::erase_if(slots, [&](int slot) { return !is_major(plan.streets[slot].kind) || is_motorway(plan.streets[slot]); });
  for (const int slot : slots) {
    const Street& street = plan.streets[slot];
    const bool is_precious = street.locked || handwork_on(plan, Subject::Street, street.id) != nullptr;
    roads.add_sound(
        {metres(street.points), {.kind = street.kind, .width = street.section.width, .given = is_precious}});
  }
  choose_interchanges(corridors, roads, city, {near, false});
  for (int i = 0; i < count_of(slots); ++i) {
    if (roads.edges()[i].line.empty()) remove_in_the_way(plan, slots[i]);
  }
  const ReservedLand land(corridors.closed_land(), city.bounds());
  for (const int slot : plan.streets.added_since()) {
    const Street& street = plan.streets[slot];
    if (!is_major(street.kind) && !land.admits(metres(street.points), false, 2)) remove_in_the_way(plan, slot);
  }
  job.builds_motorway = true;
  for (const Guideway& ramp : corridors.ways) {
    if (ramp.straight == 0) continue;
    const std::vector<Point> points =
        snap(resample({metres(terminal_node(plan, terminal_of(ramp).at)), stub_end(ramp)}, kGuideStep));
    plan.add(Street{.id = id_at(points[0], points[1]),
                    .kind = StreetClass::Highway,
                    .section = ramp_section(),
                    .name = "stub",
                    .points = points,
                    .ramp = true});
  }
  finish_streets(job);
  std::vector<int> finished = plan.streets.added_since(job.start.streets);
  std::erase_if(finished, [&](int slot) { return !plan.streets[slot].ramp; });
  const Network network = plan.network_of(plan.with_neighbours(finished));
  for (Guideway& ramp : corridors.ways) {
    if (ramp.straight > 0) attach_to_stub(ramp, network);
  }
  for (const int slot : finished) plan.streets.remove(slot);
}

void clear_way_for(Job& job, const Guideway& way) {
  constexpr double kLongestUnder = 24;
  constexpr double kStep = 4;
  Plan& plan = job.plan;
  std::vector<int> slots;
  for (const Vec2 at : way.line) append(slots, plan.streets.near(Box::around(at, way.widths[0] / 2)));
  for (const int slot : each_once(std::move(slots))) {
    const Street& street = plan.streets[slot];
    const Polyline line = subdivide(metres(street.points), kStep);
    double under = 0;
    for (int i = 1; i < count_of(line); ++i) {
      const Pose nearest = way.pose(way.point_nearest(line[i]));
      if (distance(nearest.at, line[i]) < (way.widths[0] + street.section.width) / 2 + 1 &&
          std::abs(dot(unit(line[i] - line[i - 1]), nearest.heading)) > 0.94)
        under += distance(line[i], line[i - 1]);
    }
    if (under < kLongestUnder || street.storey == Storey::Tunnel) continue;
    if (is_motorway(street)) refuse_at("it would run along a motorway", middle_of(street));
    remove_in_the_way(plan, slot);
  }
}

void build_works(Job& job, Corridors& corridors) {
  Plan& plan = job.plan;
  job.builds_motorway = true;
  const std::vector<int> slots = plan.streets.added_since();
  Works works = build_corridors(corridors, plan.network_of(slots), plan.working);
  for (const auto& [index, parts] : works.bridged) {
    plan.streets.remove(slots[index]);
    for (const Street& part : parts) plan.add(part);
  }
  for (Street& street : works.streets) plan.add(std::move(street));
  const Region land = land_of(works.transport.reserves);
  Transport all = plan.working.transport;
  append(all.reserves, std::move(works.transport.reserves));
  append(all.interchanges, std::move(works.transport.interchanges));
  append(all.rails, std::move(works.transport.rails));
  append(all.stations, std::move(works.transport.stations));
  set_transport(plan, std::move(all));
  const Plan::Mark built = plan.mark();
  reconnect(plan);
  Job links{plan, job.inputs, job.context, built};
  finish_streets(links);
  clear_land(job, land);
}

void clear_land(Job& job, const Region& land) {
  demolish_all_on(job.plan, land);
  repair_blocks_round_verge(job, land);
  set_down_buildings(job);
}

}  // namespace cardo
