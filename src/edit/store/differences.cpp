#include "edit/store/differences.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/lists.hpp"

namespace cardo {
namespace {

/// Also lists the slots, old and new, of what differs.
template <typename Feature>
LayerChange compare(const FeatureStore<Feature>& store, StoreMark mark, std::vector<int>& slots) {
  LayerChange change;
  std::map<Id, int> before;
  for (const int slot : store.removed_since(mark)) before[store[slot].id] = slot;
  for (const int slot : store.added_since(mark)) {
    const Id id = store[slot].id;
    const auto old = before.extract(id);
    if (old && store[old.mapped()] == store[slot] && store.parent(old.mapped()) == store.parent(slot)) continue;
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

Change change_since(const Plan& plan, const Plan::Mark& mark, const ChangeWatcher& watcher) {
  Change change;
  FeatureSlots slots;
  change.streets = compare(plan.streets, mark.streets, slots.streets);
  change.blocks = compare(plan.blocks, mark.blocks, slots.blocks);
  change.lots = compare(plan.lots, mark.lots, slots.lots);
  change.buildings = compare(plan.buildings, mark.buildings, slots.buildings);
  if (watcher) watcher({plan, std::move(slots), std::span(plan.repaints).subspan(mark.repaints)});
  return change;
}

Change reversed(Change change) {
  for (LayerChange* layer : {&change.streets, &change.blocks, &change.lots, &change.buildings})
    std::swap(layer->added, layer->removed);
  return change;
}

Change combined(const Change& first, const Change& second) {
  return {combined(first.streets, second.streets), combined(first.blocks, second.blocks),
          combined(first.lots, second.lots), combined(first.buildings, second.buildings)};
}

}  // namespace cardo
