#include "edit/repair/room_making.hpp"

#include <fmt/format.h>
#include <algorithm>
#include "base/lists.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/building_placement.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/repair/street_finishing.hpp"
#include "edit/repair/street_graph.hpp"
#include "edit/repair/street_insertion.hpp"
#include "edit/transport/fixed_works.hpp"
#include "edit/water/shores.hpp"
#include "generate/buildings/grounding.hpp"
#include "generate/lots/corridor_land.hpp"
#include "geometry/overlap.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

constexpr double kTouching = 0.02;

std::vector<int> streets_under(const Plan& plan, const Polygon& footprint) {
  std::vector<int> slots = plan.streets.near(bounds_of(footprint[0]));
  std::erase_if(slots, [&](int slot) {
    const Street& street = plan.streets[slot];
    return street.storey == Storey::Tunnel ||
           shared_area(footprint, {strip_of(street, street.section.width)}) < kTouching;
  });
  return slots;
}

/// Metres from its walls to the nearest water; 0 if there is some under it.
double gap_to_water(const Polygon& footprint, const Terrain& terrain) {
  double gap = kInfinity;
  for (const Vec2 at : subdivide(loop_of(footprint[0]), 2)) gap = std::min(gap, terrain.shore.at(at));
  const auto is_under = [&](const Polygon& water) { return contains(footprint, water[0][0]); };
  return std::ranges::any_of(terrain.water, is_under) ? 0 : gap;
}

void remove_streets_under(Job& job, const Polygon& footprint) {
  Plan& plan = job.plan;
  std::vector<int> slots;
  for (const int slot : streets_under(plan, footprint)) append(slots, whole_street(plan, slot));
  slots = each_once(std::move(slots));
  if (slots.empty()) return;
  for (const int slot : slots) {
    if (is_fixed(unlocked_street(plan, slot)))
      refuse_at("a motorway, viaduct or tunnel is in the way", middle_of(plan.streets[slot]));
  }
  const Plan::Mark mark = plan.mark();
  try {
    remove_streets(plan, slots);
  } catch (const Refusal&) {
    plan.restore(mark);
    for (const int slot : slots) plan.streets.remove(slot);
    reconnect(plan);
  }
  finish_street_edit(job);
  job.note("the street at " + place_text(middle_of(plan.streets[slots[0]])) + " made way for it");
}

/// False, and changes nothing, unless it lies in a block that is built on and near its street.
bool give_lot(Plan& plan, const Building& building) {
  const int block = block_at(plan, metres(point_inside(building.footprint[0], 0.5)));
  if (block < 0 || !is_built(plan.blocks[block].use) || building.imported) return false;
  const Plan::Mark mark = plan.mark();
  try {
    place_building(plan, building, 0);
    return true;
  } catch (const Refusal&) {
    plan.restore(mark);
    return false;
  }
}

}  // namespace

void check_footprint(const Polygon& footprint, const City& city) {
  const Box box = bounds_of(footprint[0]);
  if (!city.bounds().grown(-0.5).holds(box)) refuse_at("the building would be off the map", box.centre());
  if (length(box.size()) > 1000) refuse_at("the building would be over 1,000 m across", box.centre());
  if (!is_valid(footprint) || offset(footprint, -1.05).empty())
    refuse_at("the building would be under 2.1 m wide", box.centre());
}

void make_room_for(Job& job, const Polygon& footprint) {
  constexpr double kIsletMargin = 9;
  check_footprint(footprint, job.city());
  Job streets = job.next_step();
  remove_streets_under(streets, footprint);
  if (gap_to_water(footprint, job.city().terrain) > 5.5) return;
  Job land = job.next_step();
  remove_water(land, {offset({convex_hull(footprint[0])}, kIsletMargin, Corners::Round).at(0)});
  job.note("the water around it was filled");
}

int stand_building(Plan& plan, Building building, Id old_lot) {
  const City& city = plan.working;
  const Box box = bounds_of(building.footprint[0]);
  check_footprint(building.footprint, city);
  if (building.height() < 2.4 || building.height() > 990) throw Refusal("a building's height is from 2.4 to 990 m");
  if (!streets_under(plan, building.footprint).empty()) refuse_at("the building would be on a street", box.centre());
  for (const Rail& rail : city.transport->rails) {
    if (bounds_of(rail.points).grown(rail.width).meets(box) &&
        shared_area(bed_of(rail), building.footprint) > kTouching)
      refuse_at("the building would be on a railway", box.centre());
  }
  for (const int slot : plan.buildings.near(box)) {
    if (is_hand_made(plan, plan.buildings[slot]) &&
        shared_area(plan.buildings[slot].footprint, building.footprint) >= 0.01)
      refuse_at("the building would overlap one that was made by hand", box.centre());
  }
  demolish_all_on(plan, building.footprint);
  building.placed = true;
  plan.load_streets(box);
  if (gap_to_water(building.footprint, city.terrain) <= 0 ||
      !set_on_changed_ground(building, Ground(city), city.terrain))
    refuse_at("the building would be in the water, or within 5 m of it,", box.centre());

  const int own = plan.lots.find(old_lot);
  if (own >= 0 && plan.lots[own].use == building.use && lies_in(building.footprint, plan.lots[own].shape.rings))
    return plan.add(std::move(building), old_lot);
  if (own >= 0 && is_built(plan.lots[own].use)) vacate(plan, own);
  return give_lot(plan, building) ? plan.buildings.mark().slots - 1 : plan.add(std::move(building), 0);
}

}  // namespace cardo
