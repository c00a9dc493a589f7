#include "edit/repair/lock_restoring.hpp"

#include "edit/operations/targets.hpp"
#include "edit/repair/block_repair.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/repair/street_finishing.hpp"
#include "edit/repair/street_graph.hpp"
#include "edit/repair/street_insertion.hpp"
#include "edit/repair/street_rules.hpp"
#include "generate/buildings/grounding.hpp"

namespace cardo {
namespace {

/// Whether streets run along all of its line. They may have been split, or given other heights.
bool is_present(const Plan& plan, const Street& street) {
  return std::ranges::all_of(resample(metres(street.points), 5), [&](Vec2 at) {
    const std::optional<Spot> spot = nearest_street(plan, at, 0);
    return spot && distance(spot->at, at) < 0.02 &&
           (plan.streets[spot->street].section.width == street.section.width || !plan.streets_at(snap(at)).empty());
  });
}

/// The ground that other streets must leave to some features.
class Clearing {
 public:
  Clearing(const std::vector<Street>& streets, const Region& land) : streets_(&streets), land_(&land) {
    for (const Street& street : streets) box_.include(bounds_of(street.points));
    for (const Ring& ring : land) box_.include(bounds_of(ring));
  }

  Box box() const { return box_.grown(60); }

  bool holds(Vec2 at, double width) const {
    const auto by_street = [&](const Street& street) {
      return distance_to_line(metres(street.points), at) < street.section.width / 2 + width + 12;
    };
    const auto by_land = [&](const Ring& ring) {
      return contains(ring, snap(at)) || distance_to_boundary(ring, at) < width + 6;
    };
    return std::ranges::any_of(*streets_, by_street) || std::ranges::any_of(*land_, by_land);
  }

 private:
  const std::vector<Street>* streets_;
  const Region* land_;
  Box box_;
};

/// Keeps what lies between each end of a street and the clearing, if that is worth keeping. Adds the new dead ends.
void cut_back(Plan& plan, int slot, const Clearing& clearing, std::vector<Point>& dead_ends) {
  constexpr double kShortest = 25;
  const Street& street = plan.streets[slot];
  const auto is_cleared = [&](Vec2 at) { return clearing.holds(at, street.section.width); };
  if (std::ranges::none_of(subdivide(metres(street.points), 3), is_cleared)) return;
  unlocked_street(plan, slot);
  plan.streets.remove(slot);
  for (const Point end : ends_of(street)) {
    const Polyline line = line_from(street, end);
    double size = 0;
    while (size < length_of(line) && !is_cleared(pose_at(line, size + 3).at) && !is_cleared(line[0])) size += 3;
    if (size < kShortest || street.bridge || street.roundabout ||
        plan.working.terrain->shore.at(pose_at(line, size).at) < street.section.width)
      continue;
    Street stub = street;
    stub.points = snap(resample(slice(line, 0, size), 8));
    stub.heights = {};
    stub.walls = {};
    dead_ends.push_back(stub.points.back());
    plan.add(std::move(stub));
  }
}

/// Removes bridges that now lead nowhere.
void prune_bridges(Plan& plan, const Box& box) {
  for (bool pruned = true; pruned;) {
    pruned = false;
    for (const int slot : plan.streets.near(box)) {
      const Street& street = plan.streets[slot];
      const auto hangs = [&](Point end) {
        return plan.streets_at(end).size() == 1 &&
               plan.working.terrain->shore.at(metres(end)) < street.section.width / 2 + 3;
      };
      if (street.locked || std::ranges::none_of(ends_of(street), hangs)) continue;
      plan.streets.remove(slot);
      pruned = true;
    }
  }
}

void link_dead_end(Plan& plan, Point end, const std::vector<Street>& streets) {
  const std::vector<int> arms = plan.streets_at(end);
  if (arms.size() != 1) return;
  const Street& stub = plan.streets[arms[0]];
  const StreetSpec spec{.kind = stub.kind, .width = stub.section.width, .name = stub.name};
  const Pose ahead{metres(end), -pose_at(line_from(stub, end), 0).heading};
  std::vector<Vec2> goals;
  for (const Crossing& crossing : crossings_of(plan, {ahead.offset(1, 0), ahead.offset(110, 0)}))
    goals.push_back(crossing.at);
  goals.resize(std::min<std::size_t>(goals.size(), 1));
  for (const Street& street : streets) {
    const Polyline line = metres(street.points);
    const Vec2 at = pose_at(line, nearest_station(line, ahead.at)).at;
    if (distance(at, ahead.at) < 70 && dot(unit(at - ahead.at), ahead.heading) > 0) goals.push_back(at);
  }
  for (const Vec2 goal : goals) {
    if (try_street(plan, {ahead.at, goal}, spec)) return;
  }
}

void restore_streets(Plan& plan, const std::vector<Street>& streets, const Region& land) {
  const Clearing clearing(streets, land);
  std::vector<Point> dead_ends;
  std::vector<Street> missing;
  for (const Street& street : streets) {
    const int slot = plan.streets.find(street.id);
    if (slot < 0 || !plan.streets[slot].locked || !is_present(plan, street)) missing.push_back(street);
  }
  for (const int slot : plan.streets.near(clearing.box())) {
    // Locked streets came through together, so the rules below are enough for them.
    if (!plan.streets[slot].locked) cut_back(plan, slot, clearing, dead_ends);
  }
  prune_bridges(plan, clearing.box().grown(300));
  std::vector<int> slots;
  for (Street street : missing) {
    street.heights = {};
    street.walls = {};
    // So that it is not taken for a stranded street.
    street.locked = true;
    slots.push_back(plan.add(std::move(street)));
  }
  for (const int slot : slots) check_street(plan, slot);
  // While the links are laid, this keeps them off the land.
  const int guard = land.empty() ? -1 : plan.blocks.add({.shape = {land, {}}, .locked = true});
  for (const Point end : dead_ends) link_dead_end(plan, end, streets);
  reconnect(plan);
  if (guard >= 0) plan.blocks.remove(guard);
}

void remove_lot(Plan& plan, int slot) {
  for (const int building : buildings_on(plan, slot)) plan.buildings.remove(building);
  plan.lots.remove(slot);
}

/// Removes the block or lot that has just this shape, with what is on it. Returns the id of that block, or 0.
Id clear_own_place(Plan& plan, const Polygon& land, bool whole_block) {
  const Box box = bounds_of(land[0]);
  for (const int slot : whole_block ? plan.blocks.near(box) : std::vector<int>()) {
    if (plan.blocks[slot].shape.rings != land) continue;
    for (const int lot : plan.lots.children_of(plan.blocks[slot].id, box)) remove_lot(plan, lot);
    plan.blocks.remove(slot);
    return plan.blocks[slot].id;
  }
  for (const int slot : whole_block ? std::vector<int>() : plan.lots.near(box)) {
    if (plan.lots[slot].shape.rings != land) continue;
    remove_lot(plan, slot);
    return plan.lots.parent(slot);
  }
  return 0;
}

void check_site(const Plan& plan, const Polygon& land) {
  const City& city = plan.working;
  const Box box = bounds_of(land[0]);
  if (std::min(city.bounds().depth_of(box.low), city.bounds().depth_of(box.high)) < -0.001)
    refuse_at("it would be off the map", box.centre());
  for (const Polygon& water : city.terrain->water) {
    if (area_of(intersection(land, water)) > 0.1) refuse_at("it would be in the water", box.centre());
  }
}

/// Adds the lots and buildings to a block, or to one of their own if `block` is 0.
void put_back(Plan& plan, const Features& features, bool whole_blocks, Id block) {
  Block own = features.blocks[0];
  if (!whole_blocks) own.shape = features.lots[0].shape;
  const Ring outline = own.shape.rings[0];
  if (whole_blocks || block == 0) block = plan.blocks[plan.blocks.add(std::move(own))].id;
  plan.load_streets(bounds_of(outline));
  const Ground ground(plan.working);
  std::vector<Id> lots;
  lots.reserve(features.lots.size());
  for (const Lot& lot : features.lots) lots.push_back(plan.lots[plan.add(lot, block)].id);
  for (Building building : features.buildings) {
    if (!set_on_ground(building, ground, plan.working.terrain))
      refuse_at("a building would be too near the water", centroid_of(outline));
    const Id lot = building.lot < 0 ? 0 : lots[building.lot];
    plan.add(std::move(building), lot);
  }
}

}  // namespace

void restore_features(Job& job, const Features& features, bool whole_blocks) {
  Plan& plan = job.plan;
  Polygon land;
  if (!features.lots.empty()) land = whole_blocks ? features.blocks[0].shape.rings : features.lots[0].shape.rings;
  if (!land.empty()) check_site(plan, land);
  const bool served =
      std::ranges::all_of(features.streets, [&](const Street& street) { return is_present(plan, street); });
  Id block = served && !land.empty() ? clear_own_place(plan, land, whole_blocks) : 0;
  if (block == 0 && (!served || !land.empty())) {
    const auto covers = [&](int slot) {
      return area_of(intersection(land, {strip_of(plan.streets[slot], plan.streets[slot].section.width - 0.1)})) > 0.05;
    };
    if (!served || std::ranges::any_of(plan.streets.near(bounds_of(land[0])), covers))
      restore_streets(plan, features.streets, land);
    for (const int slot : land.empty() ? std::vector<int>() : plan.blocks.near(bounds_of(land[0]))) {
      if (plan.blocks[slot].locked && area_of(intersection(land, plan.blocks[slot].shape.rings)) > 0.1)
        refuse_at("it would cover locked land", centroid_of(land[0]));
    }
    finish_streets(job);
    repair_blocks(job, land);
  }
  if (!land.empty()) put_back(plan, features, whole_blocks, block);
  set_down_buildings(job);
}

}  // namespace cardo
