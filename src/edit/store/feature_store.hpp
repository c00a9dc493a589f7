#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "base/memo.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "model/plan/id.hpp"

namespace cardo {

/// A moment in a store's history.
struct StoreMark {
  int slots = 0;
  int removals = 0;
};

/// The features of one layer, found by place or id. A feature never changes: it is removed, and another is added in a
/// new slot. So references stay good, slots give a lasting order, and any earlier state can be restored. Any number of
/// threads may read it.
template <typename Feature>
class FeatureStore {
 public:
  using BoxOf = Box (*)(const Feature&);
  /// Blanks the members that are indices into a city's lists.
  using Detach = void (*)(Feature&);

  /// It starts with a city's features, each in the slot that is its index. They must outlive it, since it copies one
  /// only when that is first read. `parent_of` gives the id of a feature's parent.
  template <typename ParentOf>
  FeatureStore(const std::vector<Feature>& first, const Box& bounds, BoxOf box_of, Detach detach, ParentOf parent_of)
      : box_of_(box_of), detach_(detach), first_(first), detached_(first.size()), index_(bounds, 64) {
    slots_.reserve(2 * first.size());
    for (const Feature& feature : first) enter(feature, parent_of(feature));
  }

  const Feature& operator[](int slot) const {
    CARDO_ASSERT(slot >= 0 && slot < count_of(items_));
    if (slot >= count_of(first_)) return later_[slot - count_of(first_)];
    return *detached_.at(slot, [&] {
      auto feature = std::make_unique<Feature>(copy_of(slot));
      detach_(*feature);
      return feature;
    });
  }
  /// A copy for a city, which must fill in its indices. The store keeps none.
  Feature copy_of(int slot) const {
    Feature feature = slot < count_of(first_) ? first_[slot] : later_[slot - count_of(first_)];
    feature.id = id(slot);
    return feature;
  }
  Id id(int slot) const { return items_[slot].id; }
  /// The id of its block or lot; 0 for none.
  Id parent(int slot) const { return items_[slot].parent; }
  const Box& box(int slot) const { return items_[slot].box; }
  bool holds(int slot) const { return items_[slot].present; }
  bool empty() const { return slots_.empty(); }
  /// -1 if no feature has it.
  int find(Id wanted) const {
    const auto found = slots_.find(wanted);
    return found == slots_.end() ? -1 : found->second;
  }

  /// The slots, in order, of those whose boxes meet this one.
  std::vector<int> near(const Box& area) const {
    return index_.items_near(area, [&](int slot) { return holds(slot) && box(slot).meets(area); });
  }

  std::vector<int> children_of(Id owner, const Box& area) const {
    return index_.items_near(area,
                             [&](int slot) { return parent(slot) == owner && holds(slot) && box(slot).meets(area); });
  }

  /// Returns its slot. If its id is taken, it gets another.
  int add(Feature feature, Id parent = 0) {
    const int slot = enter(feature, parent);
    feature.id = id(slot);
    detach_(feature);
    later_.push_back(std::move(feature));
    return slot;
  }

  void remove(int slot) {
    CARDO_ASSERT(holds(slot));
    items_[slot].present = false;
    slots_.erase(id(slot));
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
    CARDO_ASSERT(mark.slots <= count_of(items_) && mark.removals <= count_of(removals_));
    for (; count_of(items_) > mark.slots; items_.pop_back(), later_.pop_back()) {
      if (items_.back().present) slots_.erase(items_.back().id);
      index_.remove_last(items_.back().box);
    }
    for (const int slot : removed_since(mark)) {
      items_[slot].present = true;
      slots_[id(slot)] = slot;
    }
    removals_.resize(mark.removals);
  }

 private:
  struct Item {
    Id id = 0;
    Id parent = 0;
    Box box;
    bool present = true;
  };

  int enter(const Feature& feature, Id parent) {
    const int slot = count_of(items_);
    Id own = feature.id;
    while (!slots_.try_emplace(own, slot).second) own = id_from(Random(own), "taken");
    items_.push_back({own, parent, box_of_(feature)});
    index_.insert(slot, box(slot));
    return slot;
  }

  BoxOf box_of_;
  Detach detach_;
  std::span<const Feature> first_;
  Memo<std::unique_ptr<Feature>> detached_;  ///< For each of the first.
  std::deque<Feature> later_;
  std::deque<Item> items_;  ///< Apart from the features, so that a search reads little memory.
  std::vector<int> removals_;
  std::unordered_map<Id, int> slots_;  ///< Of those that are present.
  SpatialIndex index_;
};

}  // namespace cardo
