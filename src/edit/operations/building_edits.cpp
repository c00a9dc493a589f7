#include <fmt/format.h>

#include "edit/operations/operations.hpp"
#include "edit/operations/reshaping.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/building_placement.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "generate/buildings/building_stage.hpp"
#include "generate/buildings/design.hpp"
#include "generate/buildings/free_sites.hpp"
#include "generate/buildings/grounding.hpp"

namespace cardo {
namespace {

constexpr Interval kBuildingHeights{3, 900};

/// Designs buildings again where they stand.
class Redesigner {
 public:
  Redesigner(Job& job, const std::vector<int>& slots) : plan_(&job.plan), ground_(loaded(job.plan, slots)) {}

  /// The rules that hold for it.
  District district_for(int slot) const {
    const int block = block_at(*plan_, metres(plan_->buildings[slot].footprint[0][0]));
    const Districts& districts = plan_->working.districts;
    return block < 0 || plan_->buildings.parent(slot) == 0 ? districts.list[plan_->buildings[slot].district]
                                                           : district_of(plan_->blocks[block], districts);
  }

  /// Nothing if none fits. With `plain`, a civic building is designed as any other.
  std::optional<Building> design_again(int slot, const District& district, std::optional<Random> random, bool plain) {
    City& working = plan_->working;
    const Building& old = plan_->buildings[slot];
    const int lot = plan_->lots.find(plan_->buildings.parent(slot));
    std::vector<Site> sites{site_under(old, working)};
    if (lot >= 0 && is_built(plan_->lots[lot].use)) {
      working.blocks = {plan_->blocks[plan_->blocks.find(plan_->lots.parent(lot))]};
      sites = sites_on(plan_->lots[lot], working);
    }
    for (Site& site : sites) {
      site.own = &district;
      site.height.reset();
      if (plain && is_civic(site.use)) site.use = Use::Mixed;
      if (random) site.random = site.block_random = random->with(old.id);
      Building building = design(site, working);
      if (building.masses.empty() || !set_on_ground(building, ground_, working.terrain) ||
          is_on_no_build(building, working.districts))
        continue;
      if (site.lot == nullptr && !is_clear(building, slot)) continue;
      building.id = old.id;
      building.tag = old.tag;
      if (is_civic(old.use)) building.use = old.use;
      return building;
    }
    return std::nullopt;
  }

  const Ground& ground() const { return ground_; }

 private:
  static const City& loaded(Plan& plan, const std::vector<int>& slots) {
    Box box;
    for (const int slot : slots) box.include(plan.buildings.box(slot).grown(60));
    plan.load_streets(box);
    return plan.working;
  }

  /// Whether one with no lot is in a block and off the others.
  bool is_clear(const Building& building, int own) const {
    const int block = block_at(*plan_, metres(building.footprint[0][0]));
    const auto overlaps = [&](int other) {
      return other != own && !intersection(building.footprint, plan_->buildings[other].footprint).empty();
    };
    return block >= 0 && difference(building.footprint, plan_->blocks[block].shape.rings).empty() &&
           std::ranges::none_of(plan_->buildings.near(bounds_of(building.footprint[0])), overlaps);
  }

  Plan* plan_;
  Ground ground_;
};

/// Where its lot is too small for the style's own plan, or it is a real one, it keeps the plan that it has.
Building restyled(Redesigner& redesigner, int slot, const Plan& plan, int style) {
  Building old = plan.buildings[slot];
  District district = redesigner.district_for(slot);
  district.buildings = {.heights = {old.height(), old.height()}, .styles = {{style}}, .chosen_styles = true};
  if (std::optional<Building> made = old.imported ? std::nullopt : redesigner.design_again(slot, district, {}, true))
    return *made;
  old.style = style;
  old.sections = {};
  return old;
}

Building modelled(Redesigner& redesigner, int slot, const Plan& plan, int kit) {
  District district = redesigner.district_for(slot);
  district.buildings = {.kit = kit};
  std::optional<Building> made = redesigner.design_again(slot, district, {}, true);
  if (!made) refuse_at("the lot is too small for the model", plan.buildings.box(slot).centre());
  return *made;
}

void check_height(double height) {
  if (height < kBuildingHeights.low || height > kBuildingHeights.high)
    throw Refusal("a building's height is from 3 to 900 m");
}

/// The unlocked buildings near a brush that pass a test.
std::vector<int> buildings_under(const Plan& plan, const Brush& brush,
                                 const std::function<bool(const Building&)>& test) {
  std::vector<int> slots = plan.buildings.near(brush.box());
  std::erase_if(slots, [&](int slot) { return !test(plan.buildings[slot]) || is_locked_building(plan, slot); });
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
  const std::vector<int> slots = chosen_buildings(plan, edit.buildings);
  Redesigner redesigner(job, slots);
  for (const int slot : slots) {
    Building building = plan.buildings[slot];
    if (!edit.style.empty()) building = restyled(redesigner, slot, plan, library.find_style(edit.style));
    if (!edit.model.empty()) building = modelled(redesigner, slot, plan, library.find_kit(edit.model));
    if (edit.floors) set_floors(building, *edit.floors);
    if (edit.height) set_height(building, *edit.height, edit.floors.has_value());
    if (building.height() > kBuildingHeights.high + 90) throw Refusal("so many floors would be over 990 m high");
    if (!edit.tag.empty()) building.tag = edit.tag == "none" ? "" : edit.tag;
    // How deep it sits in a slope depends on its floors.
    set_on_ground(building, redesigner.ground(), job.city().terrain);
    plan.buildings.replace(slot, std::move(building));
  }
}

void perform(Job& job, const RerollBuilding& edit) {
  constexpr int kTries = 4;
  const std::vector<int> slots = chosen_buildings(job.plan, edit.buildings);
  Redesigner redesigner(job, slots);
  for (const int slot : slots) {
    std::optional<Building> made;
    if (job.plan.buildings[slot].imported) {
      made = job.plan.buildings[slot];
      made->seed = job.random().bits(made->id);
    }
    for (int i = 0; i < kTries && !made; ++i)
      made = redesigner.design_again(slot, redesigner.district_for(slot), job.random().with(i), false);
    if (made) job.plan.buildings.replace(slot, std::move(*made));
    if (!made && slots.size() == 1) refuse_at("no other building fits the lot", job.plan.buildings.box(slot).centre());
  }
}

void perform(Job& job, const MoveBuilding& edit) {
  Plan& plan = job.plan;
  const Vec2 by = place_of(edit.by.value_or(Coordinates()));
  const std::vector<int> slots = chosen_buildings(plan, edit.buildings);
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
    place_building(plan, std::move(building), plan.buildings.parent(slot));
  }
}

void perform(Job& job, const RemoveBuilding& edit) {
  for (const int slot : chosen_buildings(job.plan, edit.buildings)) demolish(job.plan, slot);
}

void perform(Job& job, const PaintHeight& edit) {
  Plan& plan = job.plan;
  const Brush brush = brush_of(edit.places, edit.radius);
  const double height = edit.height;
  if (height != 0) check_height(height);
  add_stroke(plan, &Districts::painted_heights, {brush, height});
  if (height > 0) fill_vacancies(job, brush);
  const std::vector<int> slots = buildings_under(plan, brush, [&](const Building& building) {
    return !is_civic(building.use) && brush.distance_to(centroid_of(building.footprint[0])) < 0;
  });
  if (slots.empty()) return;
  Redesigner redesigner(job, slots);
  for (const int slot : slots) {
    if (height == 0) {
      demolish(plan, slot);
      continue;
    }
    District district = redesigner.district_for(slot);
    district.buildings.heights = district.buildings.limits = {height, height};
    district.buildings.floors = BuildingRules().floors;
    Building building = redesigner.design_again(slot, district, {}, false).value_or(plan.buildings[slot]);
    set_height(building, height, false);
    set_on_ground(building, redesigner.ground(), job.city().terrain);
    plan.buildings.replace(slot, std::move(building));
  }
}

void perform(Job& job, const PaintNoBuild& edit) {
  const Brush brush = brush_of(edit.places, edit.radius);
  const bool erases = edit.mode == PaintMode::Erase;
  add_stroke(job.plan, &Districts::no_build, {brush, erases ? 0.0 : 1.0});
  if (erases) {
    fill_vacancies(job, brush);
    return;
  }
  const auto is_painted = [&](const Building& building) { return is_on_no_build(building, job.city().districts); };
  for (const int slot : buildings_under(job.plan, brush, is_painted)) demolish(job.plan, slot);
}

}  // namespace cardo
