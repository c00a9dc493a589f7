#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "base/lists.hpp"

namespace cardo {

/// The indices of the keys from the least to the greatest. Equal ones keep their order.
std::vector<int> rising_order(const std::vector<double>& keys);

/// Sorts stably by a number that is worked out once for each item. Each use of `std::stable_sort` would add four
/// kilobytes to the core.
template <typename T, typename Key>
void sort_by(std::vector<T>& items, Key key) {
  if (items.size() < 2) return;
  std::vector<double> keys(items.size());
  for (std::size_t i = 0; i < keys.size(); ++i) keys[i] = static_cast<double>(std::invoke(key, items[i]));
  std::vector<int> order = rising_order(keys);
  for (int first = 0; first < count_of(order); ++first) {
    // Each swap along a cycle puts one item in its place.
    int place = first;
    for (; order[place] != first; place = std::exchange(order[place], place))
      std::swap(items[place], items[order[place]]);
    order[place] = place;
  }
}

}  // namespace cardo
