#pragma once

#include "base/context.hpp"
#include "base/grid.hpp"
#include "base/noise.hpp"
#include "base/random.hpp"
#include "geometry/point.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// Where each of a field's samples lies in the endless landscape, in metres.
struct Places {
  Grid<float> x;
  Grid<float> y;
  double spacing = 0;   ///< Metres between columns, before any warp.
  bool warped = false;  ///< If not, `x` has one row for all, and `y` one column.

  int columns() const { return x.columns(); }
  int rows() const { return y.rows(); }
  Vec2 at(int column, int row) const { return {x.clamped(column, row), y.clamped(column, row)}; }

  void sample(const Noise& noise, int row, std::span<float> values) const {
    if (warped) {
      noise.fill_points(x.row(row), y.row(row), values);
    } else {
      noise.fill_row(x.row(0), y(0, row), values);
    }
  }

  /// A grid of this size, with each row set by `work(row, values)`, from zeros.
  template <typename Work>
  Grid<float> map_rows(Context& context, Work work) const {
    Grid<float> values(Unset(), columns(), rows());
    context.parallel_for(rows(), [&](std::size_t index) {
      const int row = static_cast<int>(index);
      std::ranges::fill(values.row(row), 0);
      work(row, values.row(row));
    });
    return values;
  }
};

/// A height from 0 to about 1 for each place. It depends on that place alone.
using HillMethod = Grid<float>(const Places& places, const TerrainSettings& settings, Random random, Context& context);

HillMethod perlin_hills;
HillMethod diamond_square_hills;
HillMethod ridged_hills;
HillMethod worley_hills;

/// Turns noise about 0 into hills. Squaring broadens the lowlands, where a town can stand.
inline float hill_from(double noise) { return static_cast<float>((0.6 + 0.7 * noise) * (0.6 + 0.7 * noise)); }

}  // namespace cardo
