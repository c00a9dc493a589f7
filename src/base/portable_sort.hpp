#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <utility>

namespace cardo::portable {

/// Moves the median of three items to the front, and returns where those that are no less than it then begin.
template <typename Iterator, typename Less>
Iterator partition_at_median(Iterator first, Iterator last, Less& less) {
  Iterator low = first + 1;
  Iterator high = first + (last - first) / 2;
  if (!less(*low, *high)) std::swap(low, high);
  const Iterator third = last - 1;
  if (less(*high, *third)) {
    std::iter_swap(first, high);
  } else {
    std::iter_swap(first, less(*low, *third) ? third : low);
  }
  Iterator up = first;
  for (Iterator down = last;; std::iter_swap(up, down)) {
    while (less(*++up, *first)) {
    }
    while (less(*first, *--down)) {
    }
    if (up >= down) return up;
  }
}

/// Musser's introsort. It is not stable, but unlike `std::sort` it leaves equal items in the same order with every
/// standard library. Cities depend on that order, so no step here or above may change.
template <typename Iterator, typename Less>
void sort(Iterator first, Iterator last, Less less) {
  constexpr std::ptrdiff_t kLeftToInsertion = 16;
  const auto split = [&](auto& self, Iterator begin, Iterator end, int rounds) -> void {
    while (end - begin > kLeftToInsertion) {
      if (rounds-- == 0) return std::stable_sort(begin, end, less);
      const Iterator middle = partition_at_median(begin, end, less);
      self(self, middle, end, rounds);
      end = middle;
    }
  };
  split(split, first, last, 2 * (static_cast<int>(std::bit_width(static_cast<std::size_t>(last - first))) - 1));
  for (Iterator next = first; next != last; ++next) {
    auto item = std::move(*next);
    Iterator place = next;
    for (; place != first && less(item, *(place - 1)); --place) *place = std::move(*(place - 1));
    *place = std::move(item);
  }
}

}  // namespace cardo::portable
