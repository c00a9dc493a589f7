#include "geometry/grids/reach_index.hpp"

#include <numeric>
#include <ranges>

#include "base/lists.hpp"

namespace cardo {

void ReachIndex::add_runs(const Item& item, int index, std::vector<Run>& runs) const {
  const int last_row = cell_of(item.core.high + item.reach).y;
  const double size = 1 / cells_per_metre_;
  for (int row = cell_of(item.core.low - item.reach).y; row <= last_row; ++row) {
    const double south = origin_.y + row * size;
    // The outermost cells go on for ever.
    const double gap =
        row == 0 || row == last_.y ? 0 : std::max({item.core.low.y - south - size, south - item.core.high.y, 0.0});
    const double reach = std::sqrt(std::max(0.0, square(item.reach) - square(gap)));
    const int start = number_of({0, row});
    runs.push_back({index, start + cell_of(item.core.low - reach).x, start + cell_of(item.core.high + reach).x + 1});
  }
}

ReachIndex::ReachIndex(const Box& bounds, double cell_size, std::span<const Item> items)
    : origin_(bounds.low),
      cells_per_metre_(1 / cell_size),
      last_(floor(bounds.size() / cell_size)),
      starts_(number_of(last_) + 2) {
  if (last_ == glm::ivec2(0)) {
    items_.resize(items.size());
    std::iota(items_.begin(), items_.end(), 0);
    starts_.back() = count_of(items);
    return;
  }
  constexpr std::size_t kUsualRows = 6;
  std::vector<Run> runs;
  runs.reserve(kUsualRows * items.size());
  for (int i = 0; i < count_of(items); ++i) add_runs(items[i], i, runs);
  for (const Run& run : runs) {
    ++starts_[run.first];
    --starts_[run.end];
  }
  // Those steps sum to each cell's count, and the counts to where it ends.
  for (int pass = 0; pass < 2; ++pass) std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  items_.resize(starts_.back());
  // Filling each cell from its end moves that mark back to its start.
  for (const Run run : std::views::reverse(runs)) {
    for (int cell = run.first; cell < run.end; ++cell) items_[--starts_[cell]] = run.item;
  }
}

}  // namespace cardo
