#include "edit/repair/block_refitting.hpp"

#include "edit/repair/building_fitting.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/repair/lot_stretching.hpp"
#include "generate/buildings/building_stage.hpp"
#include "geometry/overlap.hpp"

namespace cardo {
namespace {

/// Real buildings belong to no block, so they are left out.
std::vector<int> own_buildings(const Plan& plan, int lot) {
  std::vector<int> slots = buildings_on(plan, lot);
  std::erase_if(slots, [&](int slot) { return plan.buildings[slot].imported; });
  return slots;
}

std::vector<Premises> premises_in(const Plan& plan, int block) {
  std::vector<Premises> all;
  for (const int lot : plan.lots.children_of(plan.blocks.id(block), plan.blocks.box(block))) {
    Premises& premises = all.emplace_back(Premises{plan.lots[lot]});
    for (const int slot : own_buildings(plan, lot))
      premises.buildings.emplace_back(plan.buildings[slot]).lot = plan.buildings.parent(slot) == 0 ? -1 : 0;
  }
  return all;
}

/// Null if there is none.
const Premises* with_lot(const std::vector<Premises>& all, Id lot) {
  const auto found = std::ranges::find(all, lot, [](const Premises& premises) { return premises.lot.id; });
  return found == all.end() ? nullptr : &*found;
}

/// Whether a list has the same building, wherever its ground floor is.
bool is_among(Building building, const std::vector<Building>& others) {
  const auto other = std::ranges::find(others, building.id, &Building::id);
  if (other == others.end()) return false;
  std::tie(building.base, building.foot) = std::tie(other->base, other->foot);
  return building == *other;
}

bool are_same(const Premises& first, const Premises& second) {
  return first.lot == second.lot && first.buildings.size() == second.buildings.size() &&
         std::ranges::all_of(first.buildings, [&](const Building& own) { return is_among(own, second.buildings); });
}

/// The refit with what has been done since to the uses and buildings of its lots. Nothing if they have been cut anew.
std::optional<Refit> brought_up_to_date(Refit refit, const std::vector<Premises>& now) {
  if (now.size() != refit.fitted.size()) return std::nullopt;
  for (const Premises& premises : now) {
    const Premises* fitted = with_lot(refit.fitted, premises.lot.id);
    if (fitted == nullptr || fitted->lot.shape != premises.lot.shape ||
        with_lot(refit.first, premises.lot.id) == nullptr)
      return std::nullopt;
  }
  for (Premises& first : refit.first) {
    const Premises* premises = with_lot(now, first.lot.id);
    if (premises == nullptr || are_same(*premises, *with_lot(refit.fitted, first.lot.id))) continue;
    TaggedPolygon shape = std::move(first.lot.shape);
    first = *premises;
    first.lot.shape = std::move(shape);
  }
  return refit;
}

/// Leaves out the buildings that do not fit. False if one of those is locked.
bool fit_buildings(const Plan& plan, Premises& premises) {
  const Polygon& land = premises.lot.shape.rings;
  const bool has_access = !is_built(premises.lot.use) || (!land.empty() && has_street(plan, land));
  std::vector<Building>& buildings = premises.buildings;
  for (int i = 0; i < count_of(buildings);) {
    Region room = land;
    if (buildings.size() > 1 && !land.empty() && !lies_in(buildings[i].footprint, land)) {
      for (const Building& other : buildings)
        room = other.id == buildings[i].id ? room : difference(room, offset(other.footprint, 0.5));
    }
    if (has_access && fit_into(buildings[i], room)) {
      ++i;
    } else if (buildings[i].locked) {
      return false;
    } else {
      buildings.erase(buildings.begin() + i);
    }
  }
  return true;
}

/// Nothing if the outline is too far from the first, or a lock is in the way.
std::optional<std::vector<Premises>> fitted_premises(const Plan& plan, const Refit& refit, const TaggedPolygon& shape) {
  std::vector<TaggedPolygon> lots;
  lots.reserve(refit.first.size());
  for (const Premises& premises : refit.first) lots.push_back(premises.lot.shape);
  std::optional<std::vector<TaggedPolygon>> stretched = stretched_lots(std::move(lots), refit.shapes[0], shape);
  if (!stretched) return std::nullopt;
  std::vector<Premises> fitted = refit.first;
  for (int i = 0; i < count_of(fitted); ++i) {
    Premises& premises = fitted[i];
    const bool is_locked = is_built(premises.lot.use) && std::ranges::any_of(premises.buildings, &Building::locked);
    if (is_locked && !lies_in(premises.lot.shape.rings, shape.rings)) return std::nullopt;
    premises.lot.shape = std::move((*stretched)[i]);
    if (!fit_buildings(plan, premises)) return std::nullopt;
  }
  std::erase_if(fitted, [](const Premises& premises) { return premises.lot.shape.rings.empty(); });
  return fitted;
}

/// A lot that has lost its building gets a new one.
void put_in_place(Job& job, int block, const std::vector<Premises>& old, const std::vector<Premises>& fitted) {
  Plan& plan = job.plan;
  const auto is_in = [](const Premises& premises, const std::vector<Premises>& all) {
    const Premises* other = with_lot(all, premises.lot.id);
    return other != nullptr && are_same(premises, *other);
  };
  for (const Premises& premises : old) {
    if (is_in(premises, fitted)) continue;
    for (const Building& building : premises.buildings) plan.buildings.remove(plan.buildings.find(building.id));
    plan.lots.remove(plan.lots.find(premises.lot.id));
  }
  std::vector<Lot> empty;
  for (const Premises& premises : fitted) {
    if (is_in(premises, old)) continue;
    std::vector<Building> buildings = premises.buildings;
    // What comes back from before may since have been painted out.
    std::erase_if(buildings, [&](const Building& building) {
      return !building.locked && is_on_no_build(building, job.city().districts);
    });
    if (is_built(premises.lot.use) && buildings.empty()) {
      empty.emplace_back(premises.lot).block = block;
      continue;
    }
    const Id lot = plan.lots.id(plan.add(premises.lot, plan.blocks.id(block)));
    for (const Building& building : buildings) plan.add(building, building.lot < 0 ? 0 : lot);
  }
  add_lots(job, std::move(empty), {});
}

}  // namespace

bool refit_block(Job& job, int slot, const Block& changed) {
  constexpr std::size_t kMostShapes = 12;
  Plan& plan = job.plan;
  const Block& block = plan.blocks[slot];
  if (changed.id != block.id || changed.use != block.use || changed.district != block.district) return false;
  for (const int near : plan.buildings.near(plan.blocks.box(slot))) {
    if (plan.buildings[near].imported && is_under_new_street(job, plan.buildings[near])) return false;
  }
  const std::vector<Premises> now = premises_in(plan, slot);
  const int stored = plan.refits.find(block.id);
  std::optional<Refit> refit = stored < 0 ? std::nullopt : brought_up_to_date(plan.refits[stored], now);
  std::optional<std::vector<Premises>> fitted = refit ? fitted_premises(plan, *refit, changed.shape) : std::nullopt;
  if (!fitted) {
    refit = Refit{block.id, {block.shape}, now};
    fitted = fitted_premises(plan, *refit, changed.shape);
  }
  if (!fitted || !refit) return false;

  slot = plan.blocks.replace(slot, changed);
  put_in_place(job, slot, now, *fitted);
  if (stored >= 0) plan.refits.remove(stored);
  if (std::ranges::count(refit->shapes, changed.shape) == 0) refit->shapes.push_back(changed.shape);
  if (refit->shapes.size() > kMostShapes) refit->shapes.erase(refit->shapes.begin() + 1);
  refit->fitted = premises_in(plan, slot);
  plan.refits.add(std::move(*refit));
  return true;
}

std::span<const TaggedPolygon> earlier_shapes(const Plan& plan, Id block) {
  const int slot = plan.refits.find(block);
  return slot < 0 ? std::span<const TaggedPolygon>() : plan.refits[slot].shapes;
}

}  // namespace cardo
