#include "edit/repair/lot_rebuilding.hpp"

#include <map>

#include "edit/handwork/recording.hpp"
#include "edit/repair/building_fitting.hpp"
#include "generate/buildings/building_stage.hpp"
#include "generate/buildings/design.hpp"
#include "generate/buildings/grounding.hpp"
#include "generate/lots/lot_stage.hpp"
#include "geometry/overlap.hpp"
#include "geometry/tagged.hpp"
#include "model/derived/frontage.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

bool meets(const Polygon& shape, const Region& region) {
  constexpr double kSpeck = 1e-4;
  return shared_area(shape, region) > kSpeck;
}

class Relotter {
 public:
  Relotter(Job& job, const Region& stirred) : job_(&job), plan_(&job.plan), stirred_(&stirred) {}

  void replace(const std::vector<int>& old_slots, std::vector<Block> blocks) {
    std::vector<int> old_lots;
    for (const int slot : old_slots) {
      append(old_lots, plan_->lots.children_of(plan_->blocks[slot].id, plan_->blocks.box(slot)));
      plan_->blocks.remove(slot);
      if (const int refit = plan_->refits.find(plan_->blocks.id(slot)); refit >= 0) plan_->refits.remove(refit);
    }
    for (Block& block : blocks) taken_[plan_->blocks.add(std::move(block))];
    std::vector<int> homes(old_lots.size());
    job_->context.parallel_for(homes.size(), [&](std::size_t i) { homes[i] = new_home(old_lots[i]); });
    for (std::size_t i = 0; i < homes.size(); ++i) keep_or_release(old_lots[i], homes[i]);
    cut_new_lots();
    std::vector<int> staying = loose_buildings_that_fit();
    add_lots(*job_, std::move(new_lots_), *stirred_);
    for (const int slot : staying) rehouse(slot);
  }

 private:
  static std::vector<TaggedPolygon> rest_of(const Block& block, const Region& taken) {
    return parts_of(block.shape, difference(block.shape.rings, taken), 0.5);
  }

  /// The slot of the new block that holds it, or -1.
  int home_of(const Polygon& shape) const {
    for (const auto& [slot, taken] : taken_) {
      if (lies_in(shape, plan_->blocks[slot].shape.rings)) return slot;
    }
    return -1;
  }

  bool is_locked(int slot) const {
    const std::vector<int> buildings = buildings_on(*plan_, slot);
    return is_built(plan_->lots[slot].use) && !buildings.empty() && plan_->buildings[buildings[0]].locked;
  }

  /// The slot of the hand-made building whose lot this is, or -1.
  int hand_made_on(int slot) const {
    const std::vector<int> buildings =
        is_built(plan_->lots[slot].use) ? buildings_on(*plan_, slot) : std::vector<int>();
    return !buildings.empty() && is_hand_made(*plan_, plan_->buildings[buildings[0]]) ? buildings[0] : -1;
  }

  /// Keeps a hand-made building on what is left of its lot, if it fits there.
  bool keep_on_rest(int slot) {
    const int standing = hand_made_on(slot);
    if (standing < 0) return false;
    Lot lot = plan_->lots[slot];
    Building building = plan_->buildings[standing];
    for (auto& [home, taken] : taken_) {
      const Block& block = plan_->blocks[home];
      for (TaggedPolygon& part : parts_of(block.shape, intersection(block.shape.rings, lot.shape.rings))) {
        if (!has_street(*plan_, part.rings) || frontage_length(part) < 1 || !fit_into(building, part.rings)) continue;
        append(taken, part.rings);
        lot.shape = std::move(part);
        plan_->lots.replace(slot, std::move(lot), block.id);
        plan_->buildings.replace(standing, std::move(building));
        return true;
      }
    }
    return false;
  }

  /// The slot of the new block in which a lot can stay as it is, or -1.
  int new_home(int slot) const {
    const Lot& lot = plan_->lots[slot];
    const bool precious = is_locked(slot) || is_civic(lot.use) || hand_made_on(slot) >= 0;
    const bool stays = precious ? has_street(*plan_, lot.shape.rings) : !meets(lot.shape.rings, *stirred_);
    return stays ? home_of(lot.shape.rings) : -1;
  }

  void cut_new_lots() {
    const std::vector<std::pair<int, Region>> blocks(taken_.begin(), taken_.end());
    std::vector<std::vector<Lot>> lots(blocks.size());
    job_->context.parallel_for(blocks.size(), [&](std::size_t i) {
      const auto& [slot, taken] = blocks[i];
      const Block& block = plan_->blocks[slot];
      for (const TaggedPolygon& rest : taken.empty() ? std::vector{block.shape} : rest_of(block, taken)) {
        for (Lot& lot : lots_in(rest, block, plan_->working)) lots[i].emplace_back(std::move(lot)).block = slot;
      }
    });
    append(new_lots_, flatten(lots));
  }

  void keep_or_release(int slot, int home) {
    const Lot& lot = plan_->lots[slot];
    if (home >= 0) {
      plan_->lots.replace(slot, lot, plan_->blocks[home].id);
      append(taken_[home], lot.shape.rings);
      return;
    }
    if (is_locked(slot))
      refuse_at("a locked building would lose its land or its street", plan_->lots.box(slot).centre());
    if (keep_on_rest(slot)) return;
    const std::vector<int> buildings = buildings_on(*plan_, slot);
    plan_->lots.remove(slot);
    if (is_civic(lot.use) || lot.use == Use::Square) keep_use(lot);
    for (const int building : buildings) {
      if (is_built(lot.use)) plan_->buildings.remove(building);
      if (!is_built(lot.use)) loose_.push_back(building);
    }
  }

  /// A civic lot keeps its use if most of it is left.
  void keep_use(const Lot& lot) {
    for (auto& [slot, taken] : taken_) {
      const Block& block = plan_->blocks[slot];
      if (block.use != Use::Park && !is_built(block.use) && lot.use == Use::Square) continue;
      for (TaggedPolygon& part : parts_of(block.shape, intersection(block.shape.rings, lot.shape.rings))) {
        if (area_of(part.rings) < 0.55 * area_of(lot.shape.rings) || frontage_length(part) < 4 || lot.vacant) continue;
        append(taken, part.rings);
        new_lots_.push_back(
            {.id = lot.id, .block = slot, .use = lot.use, .facing = lot.facing, .shape = std::move(part)});
      }
    }
  }

  /// Whether a new street, or a new lot for a building, takes some of its ground.
  bool is_in_the_way(const Building& building) const {
    Region taken;
    for (const Lot& lot : new_lots_) {
      if (is_built(lot.use)) append(taken, lot.shape.rings);
    }
    return meets(building.footprint, taken) || is_under_new_street(*job_, building);
  }

  /// Buildings that have no lot of their own stay wherever there is still a lawn or yard under them.
  std::vector<int> loose_buildings_that_fit() {
    std::vector<int> staying;
    for (const int slot : each_once(loose_)) {
      const Building& building = plan_->buildings[slot];
      const auto holds = [&](const Lot& lot) {
        return (lot.use == Use::Grass || lot.use == Use::Yard) && lies_in(building.footprint, lot.shape.rings);
      };
      if (building.imported ? !is_in_the_way(building) : std::ranges::any_of(new_lots_, holds)) {
        staying.push_back(slot);
      } else if (building.locked) {
        refuse_at("a locked building would lose its land", plan_->buildings.box(slot).centre());
      } else {
        plan_->buildings.remove(slot);
      }
    }
    return staying;
  }

  void rehouse(int slot) {
    if (plan_->buildings.parent(slot) == 0) return;
    Id parent = 0;
    for (const int near : plan_->lots.near(plan_->buildings.box(slot))) {
      const Lot& lot = plan_->lots[near];
      if (frontage_length(lot.shape) > 0 && lies_in(plan_->buildings[slot].footprint, lot.shape.rings)) parent = lot.id;
    }
    plan_->buildings.replace(slot, plan_->buildings[slot], parent);
  }

  Job* job_;
  Plan* plan_;
  const Region* stirred_;

  std::map<int, Region> taken_;  ///< By the slot of each new block, the land that already has lots.
  std::vector<Lot> new_lots_;
  std::vector<int> loose_;
};

}  // namespace

void replace_blocks(Job& job, const std::vector<int>& old_slots, std::vector<Block> blocks, const Region& stirred) {
  Relotter(job, stirred).replace(old_slots, std::move(blocks));
}

void add_lots(Job& job, std::vector<Lot> lots, const Region& stirred) {
  if (lots.empty()) return;
  Plan& plan = job.plan;
  City& working = plan.working;
  Box box;
  for (const Lot& lot : lots) box.include(bounds_of(lot.shape.rings[0]));
  plan.load_streets(box);
  std::map<int, int> places;
  for (Lot& lot : lots) {
    const auto [place, is_new] = places.try_emplace(lot.block, count_of(working.blocks));
    if (is_new) working.blocks.push_back(plan.blocks[lot.block]);
    lot.block = place->second;
    if (is_built(lot.use) && !has_street(plan, lot.shape.rings)) lot.use = Use::Yard;
  }
  working.lots = std::move(lots);
  build_on_lots(working, job.context);
  std::vector<Id> ids;
  ids.reserve(working.lots.size());
  for (const Lot& lot : working.lots) ids.push_back(plan.lots[plan.add(lot, working.blocks[lot.block].id)].id);
  for (const Building& building : working.buildings) {
    const auto is_in_the_way = [&](int other) { return meets(building.footprint, plan.buildings[other].footprint); };
    if (building.lot < 0 && (!meets(building.footprint, stirred) ||
                             std::ranges::any_of(plan.buildings.near(bounds_of(building.footprint[0])), is_in_the_way)))
      continue;
    if (!is_ruled_out(plan, building)) {
      plan.add(building, building.lot < 0 ? 0 : ids[building.lot]);
    } else if (building.lot >= 0) {
      vacate(plan, plan.lots.find(ids[building.lot]));
    }
  }
}

int build_on_vacancy(Job& job, Vec2 place) {
  Plan& plan = job.plan;
  const std::vector<int> near = plan.lots.near({place, place});
  const auto slot = std::ranges::find_if(
      near, [&](int own) { return plan.lots[own].vacant && contains(plan.lots[own].shape.rings, snap(place)); });
  if (slot == near.end() || !buildings_on(plan, *slot).empty()) return -1;
  const Block& block = plan.blocks[plan.blocks.find(plan.lots.parent(*slot))];
  City& working = plan.working;
  const District district = district_of(block, working.districts);
  if (block.locked || district.buildings.density == 0 || working.districts->painted_height_at(place) == 0) return -1;
  Lot lot = plan.lots[*slot];
  lot.use = is_built(block.use) ? block.use : Use::Farm;
  lot.vacant = false;
  plan.load_streets(plan.lots.box(*slot));
  working.blocks = {block};
  const Ground ground(working);
  for (Site& site : sites_on(lot, working)) {
    site.own = &district;
    Building building = design(site, working);
    if (building.masses.empty() || !set_on_ground(building, ground, working.terrain)) continue;
    if (is_ruled_out(plan, building) || is_on_no_build(building, working.districts)) break;
    return plan.add(std::move(building), plan.lots.id(plan.lots.replace(*slot, lot)));
  }
  return -1;
}

bool is_under_new_street(const Job& job, const Building& building) {
  const Box box = bounds_of(building.footprint[0]);
  return std::ranges::any_of(job.plan.streets.added_since(job.start.streets), [&](int slot) {
    const Street& street = job.plan.streets[slot];
    return !street.imported && job.plan.streets.box(slot).grown(street.section.width).meets(box) &&
           meets(building.footprint, {strip_of(street, street.section.width)});
  });
}

bool lies_in(const Polygon& inner, const Polygon& outer) {
  constexpr double kRounding = 0.1;
  return bounds_of(inner[0]).meets(bounds_of(outer[0])) && area_of(inner) - shared_area(inner, outer) < kRounding;
}

void vacate(Plan& plan, int slot) {
  Lot lot = plan.lots[slot];
  lot.use = leftover_use(lot, plan.blocks[plan.blocks.find(plan.lots.parent(slot))], plan.working);
  lot.vacant = true;
  plan.lots.replace(slot, std::move(lot));
}

std::vector<int> buildings_on(const Plan& plan, int slot) {
  const Lot& lot = plan.lots[slot];
  std::vector<int> buildings = plan.buildings.near(plan.lots.box(slot));
  std::erase_if(buildings, [&](int building) {
    const Id parent = plan.buildings.parent(building);
    return parent == 0 ? is_built(lot.use) ||
                             !contains(lot.shape.rings, snap(centroid_of(plan.buildings[building].footprint[0])))
                       : parent != lot.id;
  });
  return buildings;
}

void demolish(Plan& plan, int slot) {
  plan.buildings.remove(slot);
  const int lot = plan.lots.find(plan.buildings.parent(slot));
  if (lot >= 0 && is_built(plan.lots[lot].use)) vacate(plan, lot);
}

void demolish_all_on(Plan& plan, const Region& land) {
  const Box box = bounds_of(land);
  for (const int slot : plan.blocks.near(box)) {
    if (plan.blocks[slot].locked && shared_area(plan.blocks[slot].shape.rings, land) > 0.05)
      refuse_at("a locked block is in the way", plan.blocks.box(slot).centre());
  }
  for (const int slot : plan.buildings.near(box)) {
    if (shared_area(plan.buildings[slot].footprint, land) < 0.01) continue;
    if (plan.buildings[slot].locked) refuse_at("a locked building is in the way", plan.buildings.box(slot).centre());
    demolish(plan, slot);
  }
}

void set_down_buildings(Job& job) {
  Plan& plan = job.plan;
  std::vector<int> slots;
  for (const int street :
       flatten<int>({plan.streets.removed_since(job.start.streets), plan.streets.added_since(job.start.streets)}))
    append(slots, plan.buildings.near(
                      plan.streets.box(street).grown(Ground::kSlopeWidth + plan.streets[street].section.width)));
  for (std::size_t i = job.start.repaints; i < plan.repaints.size(); ++i)
    append(slots, plan.buildings.near(plan.repaints[i].area));
  // A refit may have brought a building back, or moved one that is far from its street.
  if (plan.refits.mark().slots > job.start.refits.slots) append(slots, plan.buildings.added_since(job.start.buildings));
  slots = each_once(std::move(slots));
  if (slots.empty()) return;
  Box box;
  for (const int slot : slots) box.include(plan.buildings.box(slot));
  plan.load_streets(box);
  const Ground ground(plan.working);
  std::vector<std::optional<Building>> set_down(slots.size());
  job.context.parallel_for(slots.size(), [&](std::size_t i) {
    Building building = plan.buildings[slots[i]];
    const auto set = is_hand_made(plan, building) ? set_down_anywhere : set_on_changed_ground;
    if (set(building, ground, plan.working.terrain)) set_down[i] = std::move(building);
  });
  for (std::size_t i = 0; i < slots.size(); ++i) {
    if (std::optional<Building>& building = set_down[i]) {
      plan.buildings.replace(slots[i], std::move(*building));
    } else {
      demolish(plan, slots[i]);
    }
  }
}

}  // namespace cardo
