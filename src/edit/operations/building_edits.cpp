#include <fmt/format.h>

#include "base/cancel.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/operations/operations.hpp"
#include "edit/operations/redesigner.hpp"
#include "edit/operations/reshaping.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/building_placement.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "generate/buildings/building_stage.hpp"
#include "generate/buildings/grounding.hpp"

namespace cardo {
namespace {

constexpr Interval kBuildingHeights{3, 900};

/// Gives a new design the height and floors that the old one was given by hand.
void keep_chosen_height(const Plan& plan, const Building& old, Building& building) {
  const bool keeps_floors = is_set_by_hand(plan, Subject::Building, old.id, "floors");
  if (keeps_floors) set_floors(building, old.floors());
  if (is_set_by_hand(plan, Subject::Building, old.id, "height")) set_height(building, old.height(), keeps_floors);
}

void check_height(double height) {
  if (height < kBuildingHeights.low || height > kBuildingHeights.high)
    throw Refusal("a building's height is from 3 to 900 m");
}

/// The unlocked buildings near a brush that pass a test.
std::vector<int> buildings_under(const Plan& plan, const Brush& brush,
                                 const std::function<bool(const Building&)>& test) {
  std::vector<int> slots = plan.buildings.near(brush.box());
  std::erase_if(slots, [&](int slot) {
    check_cancel();
    return !test(plan.buildings[slot]) || is_locked_building(plan, slot);
  });
  return slots;
}

void add_stroke(Plan& plan, std::vector<BrushStroke> Districts::* layer, BrushStroke stroke) {
  (plan.working.districts.edit().*layer).push_back(std::move(stroke));
  plan.repaints.push_back({{}, [layer](City& city) { (city.districts.edit().*layer).pop_back(); }});
}

/// Builds on the empty lots under a brush, wherever the paint now allows.
void fill_vacancies(Job& job, const Brush& brush) {
  Plan& plan = job.plan;
  std::vector<Lot> lots;
  for (const int slot : plan.lots.near(brush.box())) {
    check_cancel();
    Lot lot = plan.lots[slot];
    lot.block = plan.blocks.find(plan.lots.parent(slot));
    const Block& block = plan.blocks[lot.block];
    const auto is_under = [&](Point corner) { return brush.distance_to(metres(corner)) < 0; };
    const bool under =
        is_under(snap(centroid_of(lot.shape.rings[0]))) || std::ranges::any_of(lot.shape.rings[0], is_under);
    if (block.locked || (lot.use != Use::Grass && (!lot.vacant || !under || !is_built(block.use)))) continue;
    if (lot.vacant) lot.use = block.use;
    lot.vacant = false;
    plan.lots.remove(slot);
    lots.push_back(std::move(lot));
  }
  add_lots(job, std::move(lots), outline_of(brush));
}

}  // namespace

void perform(Job& job, const SetBuilding& edit) {
  Plan& plan = job.plan;
  const Library& library = *job.city().library;
  if (edit.height) check_height(*edit.height);
  if (edit.height && edit.floors && (*edit.height < 2.4 * *edit.floors || *edit.height > 30.0 * *edit.floors))
    throw Refusal(fmt::format("{} floors cannot be {} m high", *edit.floors, *edit.height));
  const std::vector<int> slots = chosen_buildings(job, edit.buildings);
  Redesigner redesigner(job.plan, slots);
  for (const int slot : slots) {
    Building building = plan.buildings[slot];
    if (!edit.style.empty()) building = redesigner.restyled(slot, library.find_style(edit.style));
    if (!edit.model.empty()) building = redesigner.modelled(slot, library.find_kit(edit.model));
    if (!edit.floors && !edit.height && !(edit.style.empty() && edit.model.empty()))
      keep_chosen_height(plan, plan.buildings[slot], building);
    if (edit.floors) set_floors(building, *edit.floors);
    if (edit.height) set_height(building, *edit.height, edit.floors.has_value());
    if (building.height() > kBuildingHeights.high + 90) throw Refusal("so many floors would be over 990 m high");
    if (!edit.tag.empty()) building.tag = edit.tag == "none" ? "" : edit.tag;
    // How deep it sits in a slope depends on its floors.
    set_on_ground(building, redesigner.ground(), job.city().terrain);
    record(job, building,
           aspects_where({{"height", edit.height.has_value()},
                          {"floors", edit.floors.has_value()},
                          {"style", !edit.style.empty() && edit.model.empty()},
                          {"model", !edit.model.empty()},
                          {"tag", !edit.tag.empty()}}));
    plan.buildings.replace(slot, std::move(building));
  }
}

void perform(Job& job, const RerollBuilding& edit) {
  const std::vector<int> slots = chosen_buildings(job, edit.buildings);
  Redesigner redesigner(job.plan, slots);
  for (const int slot : slots) {
    std::optional<Building> made = redesigner.rerolled(slot, job.random());
    if (!made && slots.size() == 1) refuse_at("no other building fits the lot", job.plan.buildings.box(slot).centre());
    if (!made) continue;
    keep_chosen_height(job.plan, job.plan.buildings[slot], *made);
    set_on_ground(*made, redesigner.ground(), job.city().terrain);
    record(job, *made, {"design"});
    job.plan.buildings.replace(slot, std::move(*made));
  }
}

void perform(Job& job, const MoveBuilding& edit) {
  Plan& plan = job.plan;
  const Vec2 by = place_of(edit.by.value_or(Coordinates()));
  const std::vector<int> slots = chosen_buildings(job, edit.buildings);
  Box box;
  for (const int slot : slots) {
    box.include(Box::around(plan.buildings.box(slot).centre() + by, length(plan.buildings.box(slot).size())));
    plan.buildings.remove(slot);
  }
  plan.load_streets(box);
  const Ground ground(plan.working);
  for (const int slot : slots) {
    Building building = plan.buildings[slot];
    shift(building, by, radians(edit.angle.value_or(0)));
    if (!set_on_ground(building, ground, job.city().terrain))
      refuse_at("the ground is too steep or wet for the building", plan.buildings.box(slot).centre() + by);
    record(job, building, {"place"});
    place_building(plan, std::move(building), plan.buildings.parent(slot));
  }
}

void perform(Job& job, const RemoveBuilding& edit) {
  for (const int slot : chosen_buildings(job, edit.buildings)) {
    demolish(job.plan, slot);
    record_mark(job, Subject::RemovedBuilding, job.plan.buildings.id(slot), job.plan.buildings[slot].footprint[0],
                "removal");
  }
}

void perform(Job& job, const PaintHeight& edit) {
  Plan& plan = job.plan;
  const Brush brush = brush_of(edit.places, edit.radius);
  const double height = edit.height;
  if (height != 0) check_height(height);
  add_stroke(plan, &Districts::painted_heights, {brush, height});
  record_stroke(job, brush, "height", brush.radius);
  if (height > 0) fill_vacancies(job, brush);
  const std::vector<int> slots = buildings_under(plan, brush, [&](const Building& building) {
    return !is_civic(building.use) && brush.distance_to(centroid_of(building.footprint[0])) < 0;
  });
  if (slots.empty()) return;
  Redesigner redesigner(job.plan, slots);
  for (const int slot : slots) {
    if (height == 0) {
      demolish(plan, slot);
      continue;
    }
    Building building = redesigner.suited_to(slot, height);
    set_height(building, height, false);
    set_on_ground(building, redesigner.ground(), job.city().terrain);
    plan.buildings.replace(slot, std::move(building));
  }
}

void perform(Job& job, const PaintNoBuild& edit) {
  const Brush brush = brush_of(edit.places, edit.radius);
  const bool erases = edit.mode == PaintMode::Erase;
  add_stroke(job.plan, &Districts::no_build, {brush, erases ? 0.0 : 1.0});
  record_stroke(job, brush, "no-build paint", brush.radius);
  if (erases) {
    fill_vacancies(job, brush);
    return;
  }
  const auto is_painted = [&](const Building& building) { return is_on_no_build(building, job.city().districts); };
  for (const int slot : buildings_under(job.plan, brush, is_painted)) demolish(job.plan, slot);
}

}  // namespace cardo
