#include "edit/differences.hpp"

#include <map>

#include "city/ground.hpp"
#include "edit/relotting.hpp"

namespace cardo {
namespace {

/// Also lists the slots, old and new, of what differs.
template <typename Feature>
LayerChange compare(const Shelf<Feature>& shelf, ShelfMark mark, std::vector<int>& slots) {
  LayerChange change;
  std::map<Id, int> before;
  for (const int slot : shelf.removed_since(mark)) before[shelf[slot].id] = slot;
  for (const int slot : shelf.added_since(mark)) {
    const Id id = shelf[slot].id;
    const auto old = before.extract(id);
    if (old && shelf[old.mapped()] == shelf[slot] && shelf.parent(old.mapped()) == shelf.parent(slot)) continue;
    (old ? change.changed : change.added).push_back(id);
    slots.push_back(slot);
    if (old) slots.push_back(old.mapped());
  }
  for (const auto& [id, slot] : before) {
    change.removed.push_back(id);
    slots.push_back(slot);
  }
  std::ranges::sort(change.added);
  std::ranges::sort(change.changed);
  return change;
}

/// Adds a box in which the ground has changed, and the places that what stands on it is meshed with.
void add_ground(const Plan& plan, const Box& box, std::vector<Box>& areas) {
  areas.push_back(box);
  for (const int slot : plan.streets.near(box)) areas.push_back(Box::around(middle_of(plan.streets[slot]), 0.01));
  for (const int slot : plan.buildings.near(box))
    areas.push_back(Box::around(centroid_of(plan.buildings[slot].footprint[0]), 0.01));
  if (const std::optional<Pose>& harbour = plan.bench.districts.sites.harbour;
      harbour && box.grown(150).contains(harbour->at))
    areas.push_back(Box::around(harbour->at, 0.01));
}

void add_streets(const Plan& plan, const std::vector<int>& slots, std::vector<Box>& areas) {
  for (const int slot : slots) {
    const Street& street = plan.streets[slot];
    for (const Box& box : slopes_of(street)) add_ground(plan, box, areas);
    for (const Point end : ends_of(street)) {
      // The ground is level for a street's width beyond a dead end.
      const std::vector<int> arms = plan.streets_at(end);
      double widest = street.section.width;
      for (const int arm : arms) widest = std::max(widest, plan.streets[arm].section.width);
      if (arms.size() <= 2) add_ground(plan, Box::around(metres(end), 1.2 * widest + Ground::kSlopeWidth), areas);
    }
  }
  // Markings and furniture are spaced between a street's junctions.
  for (const int slot : plan.with_neighbours(slots)) {
    for (const Box& box : slopes_of(plan.streets[slot])) areas.push_back(box.grown(-Ground::kSlopeWidth));
  }
}

LayerChange combined(const LayerChange& first, const LayerChange& second) {
  LayerChange both;
  const auto has = [](const std::vector<Id>& ids, Id id) { return std::ranges::binary_search(ids, id); };
  for (const Id id : each_once(
           flatten<Id>({first.added, first.removed, first.changed, second.added, second.removed, second.changed}))) {
    const bool before = !has(first.added, id) && (has(first.removed, id) || !has(second.added, id));
    const bool after = !has(second.removed, id) && (has(second.added, id) || !has(first.removed, id));
    if (before && after) both.changed.push_back(id);
    if (before != after) (after ? both.added : both.removed).push_back(id);
  }
  return both;
}

}  // namespace

Change change_since(const Plan& plan, const Plan::Mark& mark) {
  /// A tree keeps this far from a building, and biomes depend on slopes this far off.
  constexpr double kCrown = 7.5;
  constexpr double kHillside = 35;
  Change change;
  std::array<std::vector<int>, 4> slots;
  change.streets = compare(plan.streets, mark.streets, slots[0]);
  change.blocks = compare(plan.blocks, mark.blocks, slots[1]);
  change.lots = compare(plan.lots, mark.lots, slots[2]);
  change.buildings = compare(plan.buildings, mark.buildings, slots[3]);
  add_streets(plan, slots[0], change.areas);
  for (const int slot : slots[1]) {
    const int now = plan.blocks.find(plan.blocks[slot].id);
    if (now >= 0 && plan.blocks[now].district != plan.blocks[slot].district)
      change.areas.push_back(plan.blocks.box(now));
  }
  for (const int slot : slots[2]) change.areas.push_back(plan.lots.box(slot).grown(1));
  for (const int slot : slots[3]) {
    const Building& building = plan.buildings[slot];
    const int now = plan.buildings.find(building.id);
    const bool same_plan = now >= 0 && (now == slot ? std::ranges::binary_search(change.buildings.changed, building.id)
                                                    : plan.buildings[now].footprint == building.footprint &&
                                                          plan.buildings[now].style == building.style &&
                                                          plan.buildings[now].seed == building.seed &&
                                                          plan.buildings[now].masses == building.masses);
    change.areas.push_back(Box::around(centroid_of(building.footprint[0]), 0.01));
    if (same_plan) continue;
    for (const int own : {slot, now}) {
      if (own >= 0) change.areas.push_back(plan.buildings.box(own).grown(kCrown));
    }
    if (const int lot = plan.lots.find(plan.buildings.parent(slot)); lot >= 0 && is_built(plan.lots[lot].use))
      change.areas.push_back(plan.lots.box(lot).grown(1));
  }
  for (std::size_t i = mark.repaints; i < plan.repaints.size(); ++i) {
    if (plan.repaints[i].area.size().x > 0) add_ground(plan, plan.repaints[i].area.grown(kHillside), change.areas);
  }
  return change;
}

Change reversed(Change change) {
  for (LayerChange* layer : {&change.streets, &change.blocks, &change.lots, &change.buildings})
    std::swap(layer->added, layer->removed);
  return change;
}

Change combined(const Change& first, const Change& second) {
  return {combined(first.streets, second.streets), combined(first.blocks, second.blocks),
          combined(first.lots, second.lots), combined(first.buildings, second.buildings),
          flatten<Box>({first.areas, second.areas})};
}

}  // namespace cardo
