#pragma once

#include <vector>

#include "base/assert.hpp"
#include "base/grid.hpp"
#include "geometry/point.hpp"

namespace cardo {

/// Finds numbered items by their boxes, on a uniform grid. Items may lie outside `bounds`.
class SpatialIndex {
 public:
  SpatialIndex(const Box& bounds, double cell_size)
      : origin_(bounds.low),
        cells_per_metre_(1 / cell_size),
        cells_(floor_to_int(bounds.size().x / cell_size) + 1, floor_to_int(bounds.size().y / cell_size) + 1) {}

  void insert(int item, const Box& box) {
    const Span span = span_of(box);
    for (int row = span.first_row; row <= span.last_row; ++row) {
      for (int column = span.first_column; column <= span.last_column; ++column) {
        cells_(column, row).push_back({item, column == span.first_column, row == span.first_row});
      }
    }
  }

  /// It must have been inserted with this box.
  void remove(int item, const Box& box) {
    const Span span = span_of(box);
    for (int row = span.first_row; row <= span.last_row; ++row) {
      for (int column = span.first_column; column <= span.last_column; ++column)
        std::erase_if(cells_(column, row), [&](const Entry& entry) { return entry.item == item; });
    }
  }

  /// Takes back the last insertion, which had this box.
  void remove_last(const Box& box) {
    const Span span = span_of(box);
    for (int row = span.first_row; row <= span.last_row; ++row) {
      for (int column = span.first_column; column <= span.last_column; ++column) {
        CARDO_ASSERT(!cells_(column, row).empty());
        cells_(column, row).pop_back();
      }
    }
  }

  /// Calls `visit(item)` once for each item whose box may meet `box`.
  template <typename Visit>
  void for_each_near(const Box& box, Visit visit) const {
    const Span span = span_of(box);
    for (int row = span.first_row; row <= span.last_row; ++row) {
      for (int column = span.first_column; column <= span.last_column; ++column) {
        for (const Entry& entry : cells_(column, row)) {
          if ((entry.first_column || column == span.first_column) && (entry.first_row || row == span.first_row)) {
            visit(entry.item);
          }
        }
      }
    }
  }

  /// Those of them that pass a test, in order.
  template <typename Test>
  std::vector<int> items_near(const Box& box, Test test) const {
    constexpr std::size_t kUsualCount = 32;
    std::vector<int> items;
    items.reserve(kUsualCount);
    for_each_near(box, [&](int item) {
      if (test(item)) items.push_back(item);
    });
    std::ranges::sort(items);
    return items;
  }

  std::vector<int> items_near(const Box& box) const {
    return items_near(box, [](int /*item*/) { return true; });
  }

 private:
  struct Entry {
    int item;
    bool first_column, first_row;  ///< Whether the item's span starts in this cell.
  };
  struct Span {
    int first_column, last_column, first_row, last_row;
  };

  glm::ivec2 cell_of(Vec2 place) const {
    return {clamp((place - origin_) * cells_per_metre_, Vec2(0), Vec2(cells_.columns() - 1, cells_.rows() - 1))};
  }

  Span span_of(const Box& box) const {
    const glm::ivec2 low = cell_of(box.low);
    const glm::ivec2 high = cell_of(box.high);
    return {low.x, high.x, low.y, high.y};
  }

  Vec2 origin_;
  double cells_per_metre_;
  Grid<std::vector<Entry>> cells_;
};

}  // namespace cardo
