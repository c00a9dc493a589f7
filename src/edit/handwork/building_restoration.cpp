#include "edit/handwork/building_restoration.hpp"

#include "edit/handwork/recording.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/building_fitting.hpp"
#include "edit/repair/building_placement.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/repair/room_making.hpp"
#include "geometry/overlap.hpp"

namespace cardo {
namespace {

bool makes_way(const Plan& plan, int slot) {
  const Building& building = plan.buildings[slot];
  return !building.imported && !is_hand_made(plan, building) && !is_locked_building(plan, slot);
}

/// A block, less the buildings that do not make way.
Region free_land(const Plan& plan, int block) {
  Region taken;
  for (const int slot : plan.buildings.near(plan.blocks.box(block))) {
    if (!makes_way(plan, slot)) append(taken, offset({plan.buildings[slot].footprint[0]}, 0.02));
  }
  return difference(plan.blocks[block].shape.rings, taken);
}

void clear_site(Plan& plan, const Polygon& footprint) {
  std::vector<int> in_the_way;
  for (const int slot : plan.buildings.near(bounds_of(footprint[0]))) {
    if (shared_area(footprint, plan.buildings[slot].footprint) > 0) in_the_way.push_back(slot);
  }
  for (const int slot : plan.lots.near(bounds_of(footprint[0]))) {
    if (is_built(plan.lots[slot].use) && shared_area(footprint, plan.lots[slot].shape.rings) > 5)
      append(in_the_way, buildings_on(plan, slot));
  }
  for (const int slot : each_once(std::move(in_the_way))) {
    if (makes_way(plan, slot)) demolish(plan, slot);
  }
}

bool place_in_block(Plan& plan, Building building, int block) {
  if (plan.blocks[block].locked || !fit_into(building, free_land(plan, block))) return false;
  plan.load_streets(bounds_of(building.footprint[0]));
  if (!set_down_anywhere(building, Ground(plan.working), plan.working.terrain)) return false;
  const Plan::Mark mark = plan.mark();
  for (const Access access : {Access::Needed, Access::None}) {
    try {
      clear_site(plan, building.footprint);
      place_building(plan, building, 0, access);
      return true;
    } catch (const Refusal&) {
      plan.restore(mark);
    }
  }
  return false;
}

bool stands_where_it_was(Plan& plan, const Building& building) {
  const Plan::Mark mark = plan.mark();
  try {
    stand_building(plan, building);
    return true;
  } catch (const Refusal&) {
    plan.restore(mark);
    return false;
  }
}

}  // namespace

void restore_buildings(Job& job) {
  Plan& plan = job.plan;
  for (const int slot : plan.buildings.removed_since(job.start.buildings)) {
    const Id id = plan.buildings.id(slot);
    if (plan.buildings.find(id) >= 0 || job.chosen.contains(id) || handwork_on(plan, Subject::Building, id) == nullptr)
      continue;
    const Building& building = plan.buildings[slot];
    if (job.city().districts->painted_height_at(centroid_of(building.footprint[0])) == 0) continue;
    if (building.placed && stands_where_it_was(plan, building)) continue;
    std::vector<std::pair<double, int>> blocks;
    for (const int block : plan.blocks.near(plan.buildings.box(slot)))
      blocks.emplace_back(-shared_area(building.footprint, plan.blocks[block].shape.rings), block);
    for (const auto& [order, block] : each_once(std::move(blocks))) {
      if (place_in_block(plan, building, block)) break;
    }
  }
}

}  // namespace cardo
