#include "base/sort_by.hpp"

#include <algorithm>
#include <numeric>

namespace cardo {

std::vector<int> rising_order(const std::vector<double>& keys) {
  std::vector<int> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int i) { return keys[i]; });
  return order;
}

}  // namespace cardo
