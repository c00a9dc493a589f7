#include "edit/operations/targets.hpp"

#include "base/text.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "model/derived/building_style.hpp"

namespace cardo {

bool matches(const BuildingQuery& query, const Building& building, const City& city) {
  const auto is = [](const std::string& wanted, std::string_view value) {
    return wanted.empty() || lower_case(trimmed(wanted)) == lower_case(value);
  };
  return is(query.style, style_name(building, city)) && is(query.use, name_of(building.use)) &&
         is(query.district, city.districts->list[building.district].name) && is(query.tag, building.tag);
}

int block_at(const Plan& plan, Vec2 place) {
  for (const int slot : plan.blocks.near({place, place})) {
    if (contains(plan.blocks[slot].shape.rings, snap(place))) return slot;
  }
  return -1;
}

int building_at(const Plan& plan, Vec2 place) {
  for (const int slot : plan.buildings.near({place, place})) {
    if (contains(plan.buildings[slot].footprint[0], snap(place))) return slot;
  }
  for (const int slot : plan.lots.near({place, place})) {
    const Lot& lot = plan.lots[slot];
    if (!is_built(lot.use) || !contains(lot.shape.rings, snap(place))) continue;
    for (const int building : plan.buildings.children_of(lot.id, plan.lots.box(slot))) return building;
  }
  return -1;
}

int building_meant(Job& job, Vec2 place) {
  constexpr double kFurthest = 15;
  const Plan& plan = job.plan;
  if (const int slot = building_at(plan, place); slot >= 0) return slot;
  // Whoever has just cleared a plot and points at it does not mean its neighbour.
  const auto is_cleared_by = [&](const Edit& edit) {
    const std::optional<Vec2> at = start_of(edit);
    return std::holds_alternative<RemoveBuilding>(edit) && !edit.is_off && at &&
           distance(*at, place) <= (job.is_replayed ? 0 : kFurthest);
  };
  if (std::ranges::any_of(job.city().recipe.edits, is_cleared_by)) return -1;
  // An edit may be older than the lots that it lands on. Those beside a nudged street may differ more.
  const double furthest = job.is_replayed && !plan.refits.near({place, place}).empty() ? 2 * kFurthest : kFurthest;
  std::pair nearest(furthest, -1);
  for (const int slot : plan.buildings.near(Box::around(place, furthest))) {
    if (!is_locked_building(plan, slot))
      nearest = std::min(nearest, {distance_to_boundary(plan.buildings[slot].footprint[0], place), slot});
  }
  if (nearest.second >= 0) {
    job.plan.working.log.notes.push_back({job.index, true,
                                          "there is no building at " + place_text(place) +
                                              ", so it takes the nearest, at " +
                                              place_text(plan.buildings.box(nearest.second).centre())});
    return nearest.second;
  }
  const int raised = job.is_replayed ? build_on_vacancy(job, place) : -1;
  if (raised >= 0)
    job.plan.working.log.notes.push_back(
        {job.index, true, "the lot at " + place_text(place) + " was vacant, so it is built on"});
  return raised;
}

bool is_locked_building(const Plan& plan, int slot) {
  const int lot = plan.lots.find(plan.buildings.parent(slot));
  const int block =
      lot >= 0 ? plan.blocks.find(plan.lots.parent(lot)) : block_at(plan, plan.buildings.box(slot).centre());
  return plan.buildings[slot].locked || (block >= 0 && plan.blocks[block].locked);
}

std::vector<int> chosen_blocks(Job& job, const BlockTarget& target) {
  const Plan& plan = job.plan;
  if (target.region.points.empty()) {
    const Vec2 at = needed_place(target.at);
    const int slot = block_at(plan, at);
    if (slot < 0) refuse_at("there is no block", at);
    if (plan.blocks[slot].locked) refuse_at("the block is locked", at);
    job.aim_at(Subject::Block, plan.blocks.id(slot), plan.blocks.box(slot));
    return {slot};
  }
  const Ring region = region_of(target.region);
  std::vector<int> slots = plan.blocks.near(bounds_of(region));
  std::erase_if(slots, [&](int slot) {
    return plan.blocks[slot].locked || !contains(region, snap(centroid_of(plan.blocks[slot].shape.rings[0])));
  });
  if (slots.empty()) refuse_at("no unlocked block has its middle in the region", centroid_of(region));
  for (const int slot : slots) job.aim_at(Subject::Block, plan.blocks.id(slot), plan.blocks.box(slot));
  return slots;
}

std::vector<int> chosen_buildings(Job& job, const BuildingTarget& target, Locked locked) {
  const Plan& plan = job.plan;
  const auto is_barred = [&](int slot) { return locked == Locked::Excluded && is_locked_building(plan, slot); };
  std::vector<int> slots;
  if (target.at) {
    slots = {building_meant(job, place_of(*target.at))};
    if (slots[0] < 0) refuse_at("there is no building", place_of(*target.at));
    if (is_barred(slots[0])) refuse_at("the building is locked", place_of(*target.at));
  } else if (!target.region.points.empty()) {
    const Ring region = region_of(target.region);
    slots = plan.buildings.near(bounds_of(region));
    std::erase_if(slots,
                  [&](int slot) { return !contains(region, snap(centroid_of(plan.buildings[slot].footprint[0]))); });
  } else if (target.where != BuildingQuery()) {
    slots = plan.buildings.added_since();
  }
  std::erase_if(
      slots, [&](int slot) { return !matches(target.where, plan.buildings[slot], plan.working) || is_barred(slot); });
  if (slots.empty()) throw Refusal("no unlocked building matches it");
  for (const int slot : slots) job.aim_at(Subject::Building, plan.buildings.id(slot), plan.buildings.box(slot));
  // A query alone is meant for whatever matches it.
  if (!target.at && target.region.points.empty()) job.target.reset();
  return slots;
}

int district_for(Use use, int own, const Districts& districts) {
  const auto suits = [&](int i) { return kZoneNames.at(static_cast<int>(districts.list[i].zone)) == name_of(use); };
  for (int i = districts.countryside() - 1; i >= 0 && !suits(own); --i) {
    if (suits(i)) return i;
  }
  return own == districts.countryside() ? 0 : own;
}

}  // namespace cardo
