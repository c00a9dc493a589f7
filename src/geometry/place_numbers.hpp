#pragma once

#include <bit>
#include <utility>
#include <vector>

#include "geometry/point.hpp"

namespace cardo {

/// Numbers places from 0, in the order in which they are first named.
class PlaceNumbers {
 public:
  /// It makes room for more than `expected` if it must.
  explicit PlaceNumbers(std::size_t expected) : slots_(std::bit_ceil(expected + expected / 2 + 2)) {}

  int number_of(Point place) {
    if (3 * static_cast<std::size_t>(count_ + 1) > 2 * slots_.size()) grow();
    Slot& slot = slots_[slot_of(place)];
    if (slot.number < 0) slot = {place, count_++};
    return slot.number;
  }

  /// -1 if it has not been named.
  int find(Point place) const { return slots_[slot_of(place)].number; }

 private:
  struct Slot {
    Point place;
    int number = -1;
  };

  /// Its own, or the empty one where it belongs.
  std::size_t slot_of(Point place) const {
    for (std::size_t i = (key_of(place) * 0x9e3779b97f4a7c15ULL) >> 32U;; ++i) {
      i &= slots_.size() - 1;
      if (slots_[i].number < 0 || slots_[i].place == place) return i;
    }
  }

  [[gnu::noinline]] void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.number >= 0) slots_[slot_of(slot.place)] = slot;
    }
  }

  std::vector<Slot> slots_;
  int count_ = 0;
};

}  // namespace cardo
