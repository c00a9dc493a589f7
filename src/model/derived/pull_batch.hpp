#pragma once

#include <array>
#include <span>

#include "model/derived/paved_stretch.hpp"

namespace cardo {

/// The pulls on some places, in columns, so that a stretch is added to several at once. Each equals a lone `Pull`.
struct PullBatch {
  static constexpr int kMost = 32;
  using Column = std::array<double, kMost>;

  int count = 0;
  Column xs{}, ys{}, weights{}, loads{}, behind_walls{}, nearest_open{}, nearest_walled{};

  /// Before any stretch is added.
  void add_place(Vec2 place) {
    xs[count] = place.x;
    ys[count] = place.y;
    set(count++, {});
  }

  /// Adds the stretches with these indices, in order.
  void add(std::span<const PavedStretch> stretches, std::span<const int> indices);
  void add_walled(const PavedStretch& stretch);

  Pull operator[](int i) const { return {weights[i], loads[i], behind_walls[i], nearest_open[i], nearest_walled[i]}; }

  void set(int i, const Pull& pull) {
    weights[i] = pull.weights;
    loads[i] = pull.loads;
    behind_walls[i] = pull.behind_walls;
    nearest_open[i] = pull.nearest_open;
    nearest_walled[i] = pull.nearest_walled;
  }
};

}  // namespace cardo
