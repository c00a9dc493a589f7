#include "edit/handwork/placed_things.hpp"

#include <algorithm>
#include <set>
#include "base/lists.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/repair/street_graph.hpp"
#include "geometry/overlap.hpp"

namespace cardo {
namespace {

void exchange_props(City& city, const std::vector<PlacedProp>& removed, const std::vector<PlacedProp>& added) {
  std::vector<PlacedProp>& props = city.placements.edit().props;
  std::set<Id> ids;
  for (const PlacedProp& prop : removed) ids.insert(prop.id);
  std::erase_if(props, [&](const PlacedProp& prop) { return ids.contains(prop.id); });
  for (const PlacedProp& prop : added) {
    const auto after = std::ranges::partition_point(
        props, [&](const PlacedProp& other) { return std::pair(other.at, other.id) < std::pair(prop.at, prop.id); });
    props.insert(after, prop);
  }
}

/// The slot of the building that stands on a place, or -1.
int building_over(const Plan& plan, Vec2 place) {
  for (const int slot : plan.buildings.near({place, place})) {
    if (contains(plan.buildings[slot].footprint, snap(place))) return slot;
  }
  return -1;
}

bool is_on_road(const Street& street, Vec2 place) {
  return street.kind != StreetClass::Path && street.storey == Storey::Ground &&
         distance_to_line(metres(street.points), place) < street.section.carriageway / 2;
}

bool is_generated_anew(const Job& job, int slot) {
  const FeatureStore<Building>& buildings = job.plan.buildings;
  const auto is_same = [&](int old) {
    return buildings.id(old) == buildings.id(slot) && buildings[old].footprint == buildings[slot].footprint;
  };
  return slot >= job.start.buildings.slots && !is_hand_made(job.plan, buildings[slot]) && !buildings[slot].locked &&
         std::ranges::none_of(buildings.removed_since(job.start.buildings), is_same);
}

}  // namespace

void change_props(Plan& plan, std::vector<PlacedProp> removed, std::vector<PlacedProp> added) {
  Box area;
  for (const PlacedProp& prop : flatten<PlacedProp>({removed, added})) area.include(Box::around(metres(prop.at), 0.1));
  exchange_props(plan.working, removed, added);
  plan.repaints.push_back(
      {.area = area,
       .undo = [old = std::move(removed), fresh = std::move(added)](City& city) { exchange_props(city, fresh, old); },
       .is_of_props = true});
}

const char* obstacle_to(std::string_view type, Vec2 place, const Plan& plan) {
  if (plan.working.bounds().depth_of(place) < 0.01) return "it would be off the map";
  if (building_over(plan, place) >= 0) return "it would be in a building";
  const bool is_wet = plan.working.terrain->shore.at(place) < 0;
  if (type == "boat") return is_wet ? nullptr : "a boat needs water";
  // A model may be of a buoy or a ship.
  return is_wet && type != kModelProp && !nearest_street(plan, place, 0) ? "it would be in the water" : nullptr;
}

void add_props(Job& job, std::vector<PlacedProp> props, std::vector<PlacedProp> replaced) {
  for (PlacedProp& prop : props) {
    if (prop.id == 0) {
      prop.id = id_from(Random(key_of(prop.at)), "placed");
      while (handwork_on(job.plan, Subject::Prop, prop.id) != nullptr) prop.id = id_from(Random(prop.id), "taken");
    }
    record_mark(job, Subject::Prop, prop.id, {prop.at}, "place");
  }
  change_props(job.plan, std::move(replaced), std::move(props));
}

void keep_off_placed_buildings(Job& job) {
  Plan& plan = job.plan;
  if (plan.handwork.empty()) return;
  for (const int slot : plan.buildings.added_since(job.start.buildings)) {
    const Building& building = plan.buildings[slot];
    for (const int other : building.placed ? std::vector<int>() : plan.buildings.near(plan.buildings.box(slot))) {
      if (!plan.buildings[other].placed || shared_area(plan.buildings[other].footprint, building.footprint) < 0.02)
        continue;
      if (is_hand_made(plan, building))
        refuse_at("a building would overlap one that was placed by hand", plan.buildings.box(slot).centre());
      demolish(plan, slot);
      break;
    }
  }
  for (const int street : plan.streets.added_since(job.start.streets)) {
    for (const int slot : plan.buildings.near(plan.streets.box(street))) {
      if (plan.buildings[slot].placed && plan.streets[street].storey != Storey::Tunnel &&
          is_under_new_street(job, plan.buildings[slot]))
        demolish(plan, slot);
    }
  }
}

void keep_off_placed_props(Job& job) {
  Plan& plan = job.plan;
  if (plan.working.placements->props.empty()) return;
  const std::vector<int> laid = plan.streets.added_since(job.start.streets);
  const std::vector<int> lifted = plan.streets.removed_since(job.start.streets);
  Box changed;
  for (const int slot : laid) changed.include(plan.streets.box(slot));
  for (const int slot : plan.buildings.added_since(job.start.buildings)) changed.include(plan.buildings.box(slot));
  for (const Plan::Repaint& repaint : std::span(plan.repaints).subspan(job.start.repaints)) {
    if (!repaint.is_of_props) changed.include(repaint.area);
  }
  std::vector<PlacedProp> lost;
  for (const PlacedProp& prop : plan.working.placements->props_in(changed)) {
    const Vec2 at = metres(prop.at);
    if (const int building = building_over(plan, at); building >= 0 && is_generated_anew(job, building))
      demolish(plan, building);
    const auto covers = [&](int slot) {
      return plan.streets.box(slot).contains(at) && is_on_road(plan.streets[slot], at);
    };
    if (obstacle_to(prop.type, at, plan) == nullptr &&
        (std::ranges::none_of(laid, covers) || std::ranges::any_of(lifted, covers)))
      continue;
    end_handwork(job, Subject::Prop, prop.id, true);
    lost.push_back(prop);
  }
  if (!lost.empty()) change_props(plan, std::move(lost), {});
}

}  // namespace cardo
