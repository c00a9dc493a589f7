#pragma once

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "base/lists.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "model/plan/id.hpp"

namespace cardo {

/// A moment in a store's history.
struct StoreMark {
  int slots = 0;
  int removals = 0;
};

/// The features of one layer, found by place or id. A feature never changes: it is removed, and another is added in a
/// new slot. So references stay good, slots give a lasting order, and any earlier state can be restored.
template <typename Feature>
class FeatureStore {
 public:
  using BoxOf = Box (*)(const Feature&);

  FeatureStore(const Box& bounds, BoxOf box_of) : box_of_(box_of), index_(bounds, 64) {}

  const Feature& operator[](int slot) const { return features_[slot]; }
  /// The id of its block or lot; 0 for none.
  Id parent(int slot) const { return items_[slot].parent; }
  const Box& box(int slot) const { return items_[slot].box; }
  bool holds(int slot) const { return items_[slot].present; }
  bool empty() const { return slots_.empty(); }
  /// -1 if no feature has it.
  int find(Id id) const {
    const auto found = slots_.find(id);
    return found == slots_.end() ? -1 : found->second;
  }

  /// The slots, in order, of those whose boxes meet this one.
  std::vector<int> near(const Box& area) const {
    return index_.items_near(area, [&](int slot) { return holds(slot) && box(slot).meets(area); });
  }

  std::vector<int> children_of(Id id, const Box& area) const {
    return index_.items_near(area,
                             [&](int slot) { return parent(slot) == id && holds(slot) && box(slot).meets(area); });
  }

  /// Returns its slot. If its id is taken, it gets another.
  int add(Feature feature, Id parent = 0) {
    const int slot = count_of(items_);
    while (!slots_.try_emplace(feature.id, slot).second) feature.id = id_from(Random(feature.id), "taken");
    const Box area = box_of_(feature);
    index_.insert(slot, area);
    features_.push_back(std::move(feature));
    items_.push_back({parent, area});
    return slot;
  }

  void remove(int slot) {
    items_[slot].present = false;
    slots_.erase(features_[slot].id);
    removals_.push_back(slot);
  }

  /// Returns the slot that it ends up in.
  int replace(int slot, Feature feature, Id new_parent) {
    if (feature == (*this)[slot] && new_parent == parent(slot)) return slot;
    remove(slot);
    return add(std::move(feature), new_parent);
  }
  int replace(int slot, Feature feature) { return replace(slot, std::move(feature), parent(slot)); }

  StoreMark mark() const { return {count_of(items_), count_of(removals_)}; }

  /// Those that are still here. Since the default mark, that is all.
  std::vector<int> added_since(StoreMark mark = {}) const {
    std::vector<int> found;
    for (int slot = mark.slots; slot < count_of(items_); ++slot) {
      if (holds(slot)) found.push_back(slot);
    }
    return found;
  }

  /// Of those that were here at the mark.
  std::vector<int> removed_since(StoreMark mark) const {
    std::vector<int> found(removals_.begin() + mark.removals, removals_.end());
    std::erase_if(found, [&](int slot) { return slot >= mark.slots; });
    std::ranges::sort(found);
    return found;
  }

  void restore(StoreMark mark) {
    for (; count_of(items_) > mark.slots; items_.pop_back(), features_.pop_back()) {
      if (items_.back().present) slots_.erase(features_.back().id);
      index_.remove_last(items_.back().box);
    }
    for (const int slot : removed_since(mark)) {
      items_[slot].present = true;
      slots_[features_[slot].id] = slot;
    }
    removals_.resize(mark.removals);
  }

 private:
  struct Item {
    Id parent = 0;
    Box box;
    bool present = true;
  };

  BoxOf box_of_;
  std::deque<Feature> features_;
  std::deque<Item> items_;  ///< Apart from the features, so that a search reads little memory.
  std::vector<int> removals_;
  std::unordered_map<Id, int> slots_;  ///< Of those that are present.
  SpatialIndex index_;
};

}  // namespace cardo
