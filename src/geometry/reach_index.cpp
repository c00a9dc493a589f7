#include "geometry/reach_index.hpp"

#include <numeric>

#include "base/lists.hpp"

namespace cardo {

template <typename Visit>
void ReachIndex::for_each_cell(const Item& item, Visit visit) const {
  const glm::ivec2 first = cell_of(item.core.low - item.reach);
  const glm::ivec2 last = cell_of(item.core.high + item.reach);
  const double size = 1 / cells_per_metre_;
  // The outermost cells go on for ever.
  const auto squared_gap = [&](int axis, int index) {
    const double low = origin_[axis] + index * size;
    const double gap = std::max(item.core.low[axis] - low - size, low - item.core.high[axis]);
    return index == 0 || index == last_[axis] ? 0 : square(std::max(gap, 0.0));
  };
  for (int row = first.y; row <= last.y; ++row) {
    const double room = square(item.reach) - squared_gap(1, row);
    int west = first.x;
    int east = last.x;
    while (west <= east && squared_gap(0, west) > room) ++west;
    while (west < east && squared_gap(0, east) > room) --east;
    for (int column = west; column <= east; ++column) visit(number_of({column, row}));
  }
}

ReachIndex::ReachIndex(const Box& bounds, double cell_size, std::span<const Item> items)
    : origin_(bounds.low),
      cells_per_metre_(1 / cell_size),
      last_(floor(bounds.size() / cell_size)),
      starts_(number_of(last_) + 2) {
  for (const Item& item : items) for_each_cell(item, [&](int cell) { ++starts_[cell]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  items_.resize(starts_.back());
  // Filling each cell from its end moves that mark back to its start.
  for (int i = count_of(items) - 1; i >= 0; --i)
    for_each_cell(items[i], [&](int cell) { items_[--starts_[cell]] = i; });
}

}  // namespace cardo
