#include "edit/transport/fixed_works.hpp"

#include "generate/check.hpp"
#include "generate/transport/tramways.hpp"
#include "model/derived/reserved_land.hpp"
#include "model/derived/roadbed.hpp"

namespace cardo {
namespace {

std::vector<Roadbed> works_near(const Plan& plan, const Box& box) {
  std::vector<Roadbed> works;
  for (const int slot : plan.streets.near(box)) {
    if (is_fixed(plan.streets[slot])) works.emplace_back(plan.streets[slot]);
  }
  for (const Rail& rail : plan.working.transport->rails) {
    if (rail.type == RailType::Train && !rail.imported && bounds_of(rail.points).grown(rail.width).meets(box))
      works.emplace_back(rail);
  }
  return works;
}

/// The ends that it has in a junction near those of another street.
bool joins_near(const Street& other, const Street& street, Vec2 place) {
  constexpr double kJunction = 45;
  return std::ranges::any_of(ends_of(other), [&](Point end) {
    return distance(metres(end), place) < kJunction &&
           std::ranges::any_of(
               ends_of(street),
               [&](Point own) {
                 return distance(metres(own), metres(end)) < (other.ramp || !is_motorway(other) ? kJunction : 0);
               });
  });
}

void check_works(const Plan& plan, const std::vector<Box>& changed) {
  constexpr double kMargin = 20;
  std::vector<int> slots;
  for (const Box& box : changed) {
    for (const Roadbed& bed : works_near(plan, box))
      append(slots, plan.streets.near(bounds_of(bed.points()).grown(bed.width())));
  }
  if (slots.empty()) return;
  for (const Fault& fault :
       transport_faults(plan.part({.streets = each_once(std::move(slots))}, plan.working.recipe))) {
    if (std::ranges::any_of(changed, [&](const Box& box) { return box.grown(kMargin).contains(fault.at); }))
      refuse_at("there would be a fault, " + fault.kind + ",", fault.at);
  }
}

void lay_trams_again(Plan& plan) {
  std::vector<int> slots = plan.streets.added_since();
  std::erase_if(slots, [&](int slot) { return !plan.streets[slot].section.tramway; });
  Transport transport = plan.working.transport;
  lay_tramways(plan.network_of(plan.with_neighbours(std::move(slots))), plan.working.terrain, transport);
  set_transport(plan, std::move(transport));
}

}  // namespace

bool is_in_a_corridor(const Street& street, const City& city) {
  const double half = street.section.width / 2;
  const ReservedLand land(city.transport->reserves, bounds_of(street.points).grown(half));
  return !land.empty() && std::ranges::any_of(subdivide(metres(street.points), 6),
                                              [&](Vec2 at) { return land.clearance_at(at, half) < half; });
}

std::optional<Vec2> clash_of(const Plan& plan, int slot) {
  constexpr double kLevel = 0.35;
  const Street& street = plan.streets[slot];
  const Roadbed own(street);
  for (const Roadbed& other : works_near(plan, plan.streets.box(slot))) {
    const Rail* rail = other.rail();
    for (const Vec2 at : other == own ? Polyline() : subdivide(metres(street.points), 3)) {
      const Roadbed::Nearest nearest = other.nearest_to(at);
      if (nearest.gap > (rail != nullptr ? -0.5 : street.section.width / 2 - 0.5)) continue;
      if (rail == nullptr && joins_near(*other.street(), street, at)) continue;
      const double rise = own.nearest_to(at).level - nearest.level;
      const bool is_over =
          rise > other.clearance() + 1 && (street.storey == Storey::Raised || other.storey() == Storey::Tunnel);
      const bool is_under =
          -rise > own.clearance() + 1 && (other.storey() == Storey::Raised || street.storey == Storey::Tunnel);
      // A level crossing's ends lie beside the street.
      const bool is_level = rail != nullptr && rail->in_street && std::abs(rise) < kLevel;
      if (!is_over && !is_under && !is_level && (nearest.gap < 0 || std::abs(rise) < 4)) return at;
    }
  }
  return std::nullopt;
}

void set_transport(Plan& plan, Transport transport) {
  const Shared<Transport> old = plan.working.transport;
  std::vector<Box> areas;
  const auto add_missing = [&](const Transport& from, const Transport& in) {
    for (const Rail& rail : from.rails) {
      if (std::ranges::count(in.rails, rail) == 0) areas.push_back(bounds_of(rail.points).grown(rail.width + 30));
    }
    for (const Station& station : from.stations) {
      if (std::ranges::count(in.stations, station) == 0) areas.push_back(bounds_of(station.outline));
    }
  };
  add_missing(old, transport);
  add_missing(transport, old);
  if (areas.empty() && old->reserves.size() == transport.reserves.size()) return;
  plan.working.transport = std::move(transport);
  plan.repaints.push_back({{}, [old](City& city) { city.transport = old; }});
  for (const Box& area : areas)
    plan.repaints.push_back({.area = area, .undo = [](City& /*city*/) {}, .has_rails = true});
}

void keep_transport_sound(Job& job) {
  Plan& plan = job.plan;
  const FeatureStore<Street>& streets = plan.streets;
  bool moves_trams = false;
  std::vector<Box> changed;
  for (const int slot : streets.removed_since(job.start.streets)) {
    moves_trams = moves_trams || streets[slot].section.tramway;
    const int now = streets.find(streets.id(slot));
    if (is_motorway(streets[slot]) && !job.builds_motorway && (now < 0 || streets[now] != streets[slot]))
      refuse_at("a motorway cannot be changed, only given an interchange,", middle_of(streets[slot]));
  }
  for (const int slot : streets.added_since(job.start.streets)) {
    moves_trams = moves_trams || streets[slot].section.tramway;
    changed.push_back(streets.box(slot));
    if (const std::optional<Vec2> at = is_motorway(streets[slot]) ? std::nullopt : clash_of(plan, slot))
      refuse_at("the street would run into a motorway, railway, bridge or tunnel", *at);
  }
  if (moves_trams) lay_trams_again(plan);
  for (const Plan::Repaint& repaint : std::span(plan.repaints).subspan(job.start.repaints)) {
    if (repaint.has_rails) changed.push_back(repaint.area);
  }
  check_works(plan, changed);
}

}  // namespace cardo
