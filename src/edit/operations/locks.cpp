#include "base/choice.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/operations/operations.hpp"
#include "edit/operations/targets.hpp"
#include "edit/repair/lock_restoring.hpp"
#include "edit/repair/street_graph.hpp"
#include "geometry/tagged.hpp"

namespace cardo {
namespace {

/// A building if one stands on the place, else its block, else the street.
Lockable lockable_at(const Plan& plan, Vec2 at) {
  const int building = building_at(plan, at);
  if (building >= 0 && contains(plan.buildings[building].footprint[0], snap(at))) return Lockable::Building;
  return block_at(plan, at) >= 0 ? Lockable::Block : Lockable::Street;
}

int found(int slot, Lockable what, Vec2 at) {
  if (slot < 0) refuse_at("there is no " + std::string(name_of(what)), at);
  return slot;
}

std::vector<Street> streets_beside(const Plan& plan, const Polygon& land) {
  std::vector<Street> streets;
  for (const int slot : plan.streets.near(bounds_of(land[0]).grown(3))) {
    const Street& street = plan.streets[slot];
    if (!street.bridge && !intersection(land, buffer({street.points}, street.section.width / 2 + 2)).empty())
      streets.push_back(street);
  }
  return streets;
}

Features block_features(const Plan& plan, int slot) {
  const Block& block = plan.blocks[slot];
  Features features{streets_beside(plan, block.shape.rings), {block}};
  std::vector<int> lots = plan.lots.children_of(block.id, plan.blocks.box(slot));
  for (const int lot : lots) features.lots.push_back(plan.lots[lot]);
  for (const int near : plan.buildings.near(plan.blocks.box(slot))) {
    const auto lot = std::ranges::find(lots, plan.lots.find(plan.buildings.parent(near)));
    const bool loose =
        plan.buildings.parent(near) == 0 && contains(block.shape.rings, plan.buildings[near].footprint[0][0]);
    if (loose || lot != lots.end())
      features.buildings.emplace_back(plan.buildings[near]).lot = loose ? -1 : static_cast<int>(lot - lots.begin());
  }
  features.blocks[0].locked = true;
  return features;
}

/// One that has no lot of its own brings the ground that it stands on.
Features building_features(const Plan& plan, int slot) {
  Building building = plan.buildings[slot];
  Block block = plan.blocks[found(block_at(plan, metres(building.footprint[0][0])), Lockable::Block,
                                  plan.buildings.box(slot).centre())];
  const int own = plan.lots.find(plan.buildings.parent(slot));
  const bool has_lot = own >= 0 && is_built(plan.lots[own].use);
  Lot lot = has_lot ? plan.lots[own]
                    : Lot{.id = building.id,
                          .use = Use::Yard,
                          .shape = parts_of(block.shape, offset({building.footprint[0]}, 0.04)).at(0)};
  building.lot = has_lot ? 0 : -1;
  building.locked = true;
  block.shape = lot.shape;
  block.locked = false;
  return {has_lot ? streets_beside(plan, lot.shape.rings) : std::vector<Street>(), {block}, {lot}, {building}};
}

Features capture(Job& job, Lockable what, Vec2 at) {
  const Plan& plan = job.plan;
  if (what == Lockable::Block) return block_features(plan, found(block_at(plan, at), what, at));
  if (what == Lockable::Building) return building_features(plan, found(building_meant(job, at), what, at));
  Features features;
  for (const int slot : whole_street(plan, street_at(plan, at)))
    features.streets.emplace_back(plan.streets[slot]).locked = true;
  return features;
}

template <typename Feature>
void set_lock(FeatureStore<Feature>& store, int slot, bool locked) {
  Feature feature = store[slot];
  feature.locked = locked;
  store.replace(slot, std::move(feature));
}

/// Whether the plan has the same building, wherever its ground floor is.
bool has_building(const Plan& plan, Building building) {
  const int slot = plan.buildings.find(building.id);
  if (slot < 0) return false;
  const Building& own = plan.buildings[slot];
  std::tie(building.lot, building.base, building.foot, building.locked) =
      std::tie(own.lot, own.base, own.foot, own.locked);
  return building == own;
}

bool has_block(const Plan& plan, const Features& features) {
  const int slot = plan.blocks.find(features.blocks[0].id);
  if (slot < 0) return false;
  const Features own = block_features(plan, slot);
  return own.blocks == features.blocks && own.lots == features.lots &&
         own.buildings.size() == features.buildings.size() &&
         std::ranges::all_of(features.buildings,
                             [&](const Building& building) { return has_building(plan, building); });
}

/// Gives each street that runs along one of these its lock, or lack of one.
void match_locks(Plan& plan, const std::vector<Street>& streets, const std::vector<Id>& locked_before) {
  for (const Street& street : streets) {
    const Polyline line = metres(street.points);
    for (const int slot : plan.streets.near(bounds_of(line))) {
      const auto is_on = [&](Point at) { return distance_to_line(line, metres(at)) < 0.05; };
      if (std::ranges::all_of(plan.streets[slot].points, is_on))
        set_lock(plan.streets, slot, street.locked || std::ranges::count(locked_before, plan.streets[slot].id) > 0);
    }
  }
}

/// Records the locks that the job has set, and aims it at the features whose locks it has taken off.
template <typename Feature>
void record_locks(Job& job, Subject subject, const FeatureStore<Feature>& store, StoreMark mark) {
  for (const int slot : store.added_since(mark)) {
    const Feature& feature = store[slot];
    const bool was_locked = is_set_by_hand(job.plan, subject, feature.id, "lock");
    if (feature.locked && !was_locked) record(job, feature, {"lock"});
    if (!feature.locked && was_locked) job.chosen.insert(feature.id);
  }
}

void record_locks(Job& job) {
  record_locks(job, Subject::Street, job.plan.streets, job.start.streets);
  record_locks(job, Subject::Block, job.plan.blocks, job.start.blocks);
  record_locks(job, Subject::Building, job.plan.buildings, job.start.buildings);
}

void apply_lock(Job& job, Lock& edit) {
  Plan& plan = job.plan;
  if (edit.kept.empty()) {
    const Vec2 at = place_of(edit.at);
    const Lockable what = edit.what.value_or(lockable_at(plan, at));
    edit.what = what;
    edit.kept = features_text(capture(job, what, at), job.city());
  }
  const Features features = read_features(edit.kept, job.city());
  const bool is_street = edit.what == Lockable::Street;
  if (features.blocks.size() != (is_street ? 0 : 1) || features.lots.empty() != is_street ||
      (edit.what == Lockable::Building && features.buildings.size() != 1))
    throw Refusal("what it keeps is not a " + std::string(word_for(edit.what)));
  if (edit.what == Lockable::Building && has_building(plan, features.buildings[0])) {
    set_lock(plan.buildings, plan.buildings.find(features.buildings[0].id), true);
    return;
  }
  if (edit.what == Lockable::Block && has_block(plan, features)) {
    set_lock(plan.blocks, plan.blocks.find(features.blocks[0].id), true);
    return;
  }
  std::vector<Id> locked;
  for (const Street& street : features.streets) {
    for (const int slot : plan.streets.near(bounds_of(street.points))) {
      if (plan.streets[slot].locked) locked.push_back(plan.streets[slot].id);
    }
  }
  restore_features(job, features, edit.what == Lockable::Block);
  match_locks(plan, features.streets, locked);
}

}  // namespace

void perform(Job& job, Lock& edit) {
  apply_lock(job, edit);
  record_locks(job);
}

void perform(Job& job, const Unlock& edit) {
  Plan& plan = job.plan;
  const Vec2 at = place_of(edit.at);
  const Lockable what = edit.what.value_or(lockable_at(plan, at));
  if (what == Lockable::Building) set_lock(plan.buildings, found(building_at(plan, at), what, at), false);
  if (what == Lockable::Block) set_lock(plan.blocks, found(block_at(plan, at), what, at), false);
  for (const int slot : what == Lockable::Street ? whole_street(plan, street_at(plan, at)) : std::vector<int>())
    set_lock(plan.streets, slot, false);
  const Plan::Mark now = plan.mark();
  if (now.streets.slots + now.blocks.slots + now.buildings.slots ==
      job.start.streets.slots + job.start.blocks.slots + job.start.buildings.slots)
    refuse_at("no " + std::string(name_of(what)) + " is locked", at);
  record_locks(job);
}

}  // namespace cardo
