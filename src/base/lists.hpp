#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <vector>

#include "base/assert.hpp"

namespace cardo {

/// A container's size as the `int` that indexes it.
template <typename Items>
constexpr int count_of(const Items& items) {
  return static_cast<int>(std::size(items));
}

/// The item at `index` of a closed sequence; `index` may be up to one lap outside it.
template <typename Items>
[[gnu::always_inline]] constexpr const auto& cyclic(const Items& items, int index) {
  CARDO_ASSERT(index >= -count_of(items) && index < 2 * count_of(items));
  const int count = count_of(items);
  if (index < 0) return items[index + count];
  return items[index < count ? index : index - count];
}

template <typename T>
void append(std::vector<T>& items, std::vector<T> more) {
  items.insert(items.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

/// Joins the results of parallel work in index order, which keeps them independent of the thread count.
template <typename T>
std::vector<T> flatten(std::vector<std::vector<T>> parts) {
  std::size_t total = 0;
  for (const auto& part : parts) total += part.size();
  std::vector<T> all;
  all.reserve(total);
  for (auto& part : parts) append(all, std::move(part));
  return all;
}

/// Sorts, and drops repeats.
template <typename T>
std::vector<T> each_once(std::vector<T> items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

}  // namespace cardo
