#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <utility>

namespace cardo::portable {

/// Musser's introsort. It is not stable, but unlike `std::sort` it leaves equal items in the same order with every
/// standard library. Cities depend on that order, so no step here may change.
template <typename Iterator, typename Less>
void sort(Iterator first, Iterator last, Less less) {
  constexpr std::ptrdiff_t kLeftToInsertion = 16;
  const auto median = [&](Iterator a, Iterator b, Iterator c) {
    const bool rising = less(*a, *b);
    const Iterator low = rising ? a : b;
    const Iterator high = rising ? b : a;
    if (less(*high, *c)) return high;
    return less(*low, *c) ? c : low;
  };
  const auto split = [&](auto& self, Iterator begin, Iterator end, int rounds) -> void {
    while (end - begin > kLeftToInsertion) {
      if (rounds-- == 0) return std::stable_sort(begin, end, less);
      std::iter_swap(begin, median(begin + 1, begin + (end - begin) / 2, end - 1));
      Iterator up = begin;
      for (Iterator down = end;; std::iter_swap(up, down)) {
        while (less(*++up, *begin)) {
        }
        while (less(*begin, *--down)) {
        }
        if (up >= down) break;
      }
      self(self, up, end, rounds);
      end = up;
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
