#include "edit/operations/redesigner.hpp"

#include "edit/handwork/recording.hpp"
#include "edit/operations/own_designs.hpp"
#include "edit/operations/reshaping.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/building_fitting.hpp"
#include "generate/buildings/building_stage.hpp"
#include "generate/buildings/design.hpp"
#include "generate/buildings/free_sites.hpp"
#include "generate/buildings/grounding.hpp"

namespace cardo {
namespace {

const City& loaded_around(Plan& plan, const std::vector<int>& slots) {
  Box box;
  for (const int slot : slots) box.include(plan.buildings.box(slot).grown(60));
  plan.load_streets(box);
  return plan.working;
}

BuildingRules rules_of_style(int style, double height) {
  return {.heights = {height, height}, .styles = {{style}}, .chosen_styles = true};
}

}  // namespace

Redesigner::Redesigner(Plan& plan, const std::vector<int>& slots) : plan_(&plan), ground_(loaded_around(plan, slots)) {}

Building Redesigner::restyled(int slot, int style) {
  constexpr double kNarrowest = 4;
  Building old = plan_->buildings[slot];
  Request request{.district = district_for(slot), .plain = true, .on_footprint = old.imported || is_moved(slot)};
  request.district.buildings = rules_of_style(style, old.height());
  std::optional<Building> made = design_again(slot, request);
  request.district.buildings.min_width = kNarrowest;
  if (!made) made = design_again(slot, request);
  request.on_footprint = true;
  if (!made) made = design_again(slot, request);
  if (!made) refuse_at("the style does not fit the building's ground", plan_->buildings.box(slot).centre());
  // A church's style makes a church, and another style then makes it no church again.
  const Library& library = *plan_->working.library;
  if (is_set_by_hand(*plan_, Subject::Building, old.id, "style") &&
      use_named_as(library.styles[old.style]) == old.use && !is_set_by_hand(*plan_, Subject::Building, old.id, "use"))
    made->use = Use::Residential;
  made->use = use_named_as(library.styles[style]).value_or(made->use);
  return *made;
}

Building Redesigner::modelled(int slot, int kit) {
  Request request{.district = district_for(slot), .plain = true};
  request.district.buildings = {.kit = kit};
  std::optional<Building> made = design_again(slot, request);
  if (!made) refuse_at("the lot is too small for the model", plan_->buildings.box(slot).centre());
  return *made;
}

std::optional<Building> Redesigner::rerolled(int slot, Random random) {
  constexpr int kTries = 4;
  Building old = plan_->buildings[slot];
  if (old.imported || is_set_by_hand(*plan_, Subject::Building, old.id, "model")) {
    old.seed = random.bits(old.id);
    return old;
  }
  Request request{.district = district_for(slot), .on_footprint = is_moved(slot) && old.sections.empty()};
  request.plain = is_set_by_hand(*plan_, Subject::Building, old.id, "style");
  if (request.plain) request.district.buildings = rules_of_style(old.style, old.height());
  std::optional<Building> made;
  for (int i = 0; i < (request.plain ? kTries + 1 : kTries) && !made; ++i) {
    request.random = random.with(i);
    request.on_footprint = request.on_footprint || i == kTries;
    made = design_again(slot, request);
  }
  return made;
}

Building Redesigner::suited_to(int slot, double height) {
  const Building& old = plan_->buildings[slot];
  if (is_hand_made(*plan_, old)) return old;
  Request request{.district = district_for(slot)};
  BuildingRules& rules = request.district.buildings;
  rules.heights = rules.limits = {height, height};
  rules.floors = BuildingRules().floors;
  return design_again(slot, request).value_or(old);
}

District Redesigner::district_for(int slot) const {
  const int block = block_at(*plan_, metres(plan_->buildings[slot].footprint[0][0]));
  const Districts& districts = plan_->working.districts;
  return block < 0 || plan_->buildings.parent(slot) == 0 ? districts.list[plan_->buildings[slot].district]
                                                         : district_of(plan_->blocks[block], districts);
}

std::vector<Site> Redesigner::sites_for(int slot, bool on_footprint) {
  City& working = plan_->working;
  const Building& old = plan_->buildings[slot];
  const int lot = plan_->lots.find(plan_->buildings.parent(slot));
  const bool has_lot = lot >= 0 && is_built(plan_->lots[lot].use);
  if (has_lot && !on_footprint && !is_moved(slot)) {
    working.blocks = {plan_->blocks[plan_->blocks.find(plan_->lots.parent(lot))]};
    return sites_on(plan_->lots[lot], working);
  }
  Site site = site_under(old, working);
  if (has_lot) site.lot = &plan_->lots[lot];
  if (has_lot || on_footprint) site.use = old.use;
  if (on_footprint) site.footprint = old.footprint;
  return {site};
}

std::optional<Building> Redesigner::design_again(int slot, const Request& request) {
  const City& working = plan_->working;
  const Building& old = plan_->buildings[slot];
  for (Site& site : sites_for(slot, request.on_footprint)) {
    site.own = &request.district;
    site.height.reset();
    site.needs_turret = request.plain;
    if (request.plain && is_civic(site.use)) site.use = Use::Mixed;
    if (request.random) site.random = site.block_random = request.random->with(old.id);
    Building building = design(site, working);
    if (building.masses.empty()) continue;
    if (request.on_footprint ? !set_on_old_footprint(building, old) : !set_on_site(building, site, slot)) continue;
    // Where it stood free, no neighbour would hide a blind wall.
    if (request.plain && !has_party_walls(old)) open_party_walls(building);
    building.id = old.id;
    building.tag = old.tag;
    building.placed = old.placed;
    if (is_civic(old.use) || is_set_by_hand(*plan_, Subject::Building, old.id, "use")) building.use = old.use;
    return building;
  }
  return std::nullopt;
}

bool Redesigner::set_on_old_footprint(Building& building, const Building& old) const {
  std::tie(building.footprint, building.imported) = std::tie(old.footprint, old.imported);
  building.passages = old.passages;
  building.raised = old.raised && !old.passages.empty();
  return set_down_anywhere(building, ground_, plan_->working.terrain);
}

bool Redesigner::set_on_site(Building& building, const Site& site, int slot) const {
  const City& working = plan_->working;
  if (!set_on_ground(building, ground_, working.terrain) || is_on_no_build(building, working.districts)) return false;
  if (site.lot == nullptr) return is_clear(building, slot);
  return !is_moved(slot) || fit_into(building, site.lot->shape.rings);
}

bool Redesigner::is_moved(int slot) const {
  return is_set_by_hand(*plan_, Subject::Building, plan_->buildings.id(slot), "place");
}

/// Whether one with no lot is in a block and off the others.
bool Redesigner::is_clear(const Building& building, int own) const {
  const int block = block_at(*plan_, metres(building.footprint[0][0]));
  const auto overlaps = [&](int other) {
    return other != own && !intersection(building.footprint, plan_->buildings[other].footprint).empty();
  };
  return block >= 0 && difference(building.footprint, plan_->blocks[block].shape.rings).empty() &&
         std::ranges::none_of(plan_->buildings.near(bounds_of(building.footprint[0])), overlaps);
}

}  // namespace cardo
