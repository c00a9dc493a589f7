#include <fmt/format.h>

#include "base/cancel.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/operations/operations.hpp"
#include "edit/operations/own_designs.hpp"
#include "edit/operations/redesigner.hpp"
#include "edit/operations/reshaping.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/building_placement.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/repair/room_making.hpp"
#include "generate/buildings/building_stage.hpp"
#include "generate/buildings/grounding.hpp"
#include "generate/buildings/kits.hpp"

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

/// Designs a building again on another footprint, with what it had but for what the edit sets.
void reshape(Job& job, int slot, const SetBuilding& edit) {
  Plan& plan = job.plan;
  const Building& old = plan.buildings[slot];
  if (!old.sections.empty() || !edit.model.empty())
    refuse_at("a model has a footprint of its own", plan.buildings.box(slot).centre());
  BuildingChoices choices{edit.use, edit.style, edit.height, edit.floors, edit.tag.empty() ? old.tag : edit.tag};
  if (!edit.height && !edit.floors && edit.style.empty() && !is_civic(old.use)) choices.floors = old.floors();
  plan.buildings.remove(slot);
  Building building = designed_on(job, outline_through(edit.footprint), choices, &old);
  if (!edit.height && !edit.floors) keep_chosen_height(plan, old, building);
  if (!edit.use && edit.style.empty()) building.use = old.use;
  std::tie(building.wall_colour, building.roof_colour) = std::tie(old.wall_colour, old.roof_colour);
  stand_building(plan, std::move(building), plan.buildings.parent(slot));
}

void check_height_and_floors(const SetBuilding& edit) {
  if (edit.height) check_height(*edit.height);
  if (edit.height && edit.floors && (*edit.height < 2.4 * *edit.floors || *edit.height > 30.0 * *edit.floors))
    throw Refusal(fmt::format("{} floors cannot be {} m high", *edit.floors, *edit.height));
}

/// A civic use brings its style.
std::filesystem::path style_wanted_by(const SetBuilding& edit) {
  return edit.use && is_civic(*edit.use) && edit.style.empty() && edit.model.empty() ? path_of(name_of(*edit.use))
                                                                                     : edit.style;
}

/// A kit's model is fitted to its lot.
void warn_if_resized(const Job& job, const Building& building) {
  const glm::dvec3 own = job.city().library->models[building.sections[0].model].size;
  const Ring& plan = building.masses[0].outline.rings[0];
  const double width = distance(metres(plan[0]), metres(plan[1]));
  if (building.sections.size() > 1 || own.x < kLifeSizeWidth || std::abs(width / own.x - 1) < 0.15) return;
  job.note(
      fmt::format(
          "the model, {:.1f} m wide and {:.1f} m high, is {:.1f} by {:.1f} m on its lot; place_model keeps its size",
          own.x, own.z, width, building.height()),
      true);
}

}  // namespace

void perform(Job& job, const SetBuilding& edit) {
  Plan& plan = job.plan;
  const Library& library = *job.city().library;
  check_height_and_floors(edit);
  const std::vector<int> slots = chosen_buildings(job, edit.buildings);
  const Aspects aspects = aspects_where({{"height", edit.height.has_value()},
                                         {"floors", edit.floors.has_value()},
                                         {"style", !edit.style.empty() && edit.model.empty()},
                                         {"model", !edit.model.empty()},
                                         {"tag", !edit.tag.empty()},
                                         {"use", edit.use.has_value()},
                                         {"place", !edit.footprint.points.empty()}});
  if (!edit.footprint.points.empty()) {
    if (slots.size() > 1) throw Refusal("a footprint is for one building");
    reshape(job, slots[0], edit);
    record(job, plan.buildings[plan.buildings.find(plan.buildings.id(slots[0]))], aspects);
    return;
  }
  const std::filesystem::path style = style_wanted_by(edit);
  Redesigner redesigner(job.plan, slots);
  for (const int slot : slots) {
    Building building = plan.buildings[slot];
    if (!style.empty() && (!edit.style.empty() || building.sections.empty()))
      building = redesigner.restyled(slot, library.find_style(style));
    if (!edit.model.empty()) building = redesigner.modelled(slot, library.find_kit(edit.model));
    if (!edit.floors && !edit.height && !(style.empty() && edit.model.empty()))
      keep_chosen_height(plan, plan.buildings[slot], building);
    if (edit.floors) set_floors(building, *edit.floors);
    if (edit.height) set_height(building, *edit.height, edit.floors.has_value());
    if (building.height() > kBuildingHeights.high + 90) throw Refusal("so many floors would be over 990 m high");
    if (!edit.tag.empty()) building.tag = edit.tag == "none" ? "" : edit.tag;
    // How deep it sits in a slope depends on its floors.
    set_on_ground(building, redesigner.ground(), job.city().terrain);
    building.use = edit.use.value_or(building.use);
    if (!edit.model.empty() && slot == slots[0]) warn_if_resized(job, building);
    record(job, building, aspects);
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
  const Motion motion = motion_of(edit);
  const Vec2 by = motion.by;
  const std::vector<int> slots = chosen_buildings(job, edit.buildings);
  Box box;
  for (const int slot : slots) {
    box.include(Box::around(plan.buildings.box(slot).centre() + by, length(plan.buildings.box(slot).size())));
    plan.buildings.remove(slot);
  }
  std::vector<int> on_lots;
  for (const int slot : slots) {
    if (!plan.buildings[slot].placed && !edit.scale) {
      on_lots.push_back(slot);
      continue;
    }
    Building building = plan.buildings[slot];
    if (length(plan.buildings.box(slot).size()) * edit.scale.value_or(1) > 2000)
      throw Refusal("the building would be over 1,000 m across");
    shift(building, motion);
    const Aspects aspects = aspects_where(
        {{"place", true}, {"height", edit.scale && is_set_by_hand(plan, Subject::Building, building.id, "height")}});
    record(job, plan.buildings[stand_building(plan, std::move(building), plan.buildings.parent(slot))], aspects);
  }
  plan.load_streets(box);
  const Ground ground(plan.working);
  for (const int slot : on_lots) {
    Building building = plan.buildings[slot];
    shift(building, motion);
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
