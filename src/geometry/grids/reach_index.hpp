#pragma once

#include <span>
#include <vector>

#include "geometry/point.hpp"

namespace cardo {

/// Finds the items that may reach a place, on a uniform grid that is filled once. Both may lie outside its bounds.
class ReachIndex {
 public:
  /// Everywhere within `reach` metres of a box.
  struct Item {
    Box core;
    double reach;
  };

  ReachIndex() = default;
  ReachIndex(const Box& bounds, double cell_size, std::span<const Item> items);

  /// Places in one cell have the same items.
  glm::ivec2 cell_of(Vec2 place) const { return {clamp((place - origin_) * cells_per_metre_, Vec2(0), Vec2(last_))}; }

  /// Their indices, in order.
  std::span<const int> items_at(Vec2 place) const { return items_in(cell_of(place)); }
  std::span<const int> items_in(glm::ivec2 cell) const {
    return {items_.begin() + starts_[number_of(cell)], items_.begin() + starts_[number_of(cell) + 1]};
  }

 private:
  /// The cells of one row that an item reaches, by their numbers.
  struct Run {
    int item, first, end;
  };

  int number_of(glm::ivec2 cell) const { return cell.y * (last_.x + 1) + cell.x; }

  void add_runs(const Item& item, int index, std::vector<Run>& runs) const;

  Vec2 origin_{0};
  double cells_per_metre_ = 1;
  glm::ivec2 last_{0};
  std::vector<int> starts_{0, 0};  ///< Where each cell's items begin, and then where they all end.
  std::vector<int> items_;
};

}  // namespace cardo
