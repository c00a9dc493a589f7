#pragma once

#include <bit>
#include <vector>

#include "geometry/point.hpp"

namespace cardo {

/// Numbers places from 0, in the order in which they are first named.
class PlaceNumbers {
 public:
  /// It has room for no more than that.
  explicit PlaceNumbers(std::size_t most) : slots_(std::bit_ceil(most + most / 2 + 1)) {}

  int number_of(Point place) {
    for (std::size_t i = (key_of(place) * 0x9e3779b97f4a7c15ULL) >> 32U;; ++i) {
      Slot& slot = slots_[i & (slots_.size() - 1)];
      if (slot.number < 0) slot = {place, count_++};
      if (slot.place == place) return slot.number;
    }
  }

 private:
  struct Slot {
    Point place;
    int number = -1;
  };

  std::vector<Slot> slots_;
  int count_ = 0;
};

}  // namespace cardo
