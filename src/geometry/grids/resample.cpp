#include "geometry/grids/resample.hpp"

#include <utility>

#include "base/monotone.hpp"

namespace cardo {
namespace {

/// `value(i)` gives each of `count` samples.
template <typename Value>
[[gnu::always_inline]] inline double along(int count, double at, Value value) {
  const int i = std::clamp(floor_to_int(at), 0, count - 1);
  const double from = value(i);
  if (at <= i || i + 1 == count) return from;
  const double to = value(i + 1);
  const double rise = to - from;
  return hermite(from, to, i > 0 ? monotone_slope(from - value(i - 1), rise) : rise,
                 i + 2 < count ? monotone_slope(rise, value(i + 2) - to) : rise, at - i);
}

Grid<float> rows_blurred_into_columns(const Grid<float>& values, int radius) {
  // Each sum waits for the one before, so several rows go side by side.
  constexpr int kRows = 8;
  Grid<float> blurred(Unset(), values.rows(), values.columns());
  std::vector<std::array<double, kRows>> sums(values.columns() + 1);
  for (int first = 0; first < values.rows(); first += kRows) {
    const int count = std::min(kRows, values.rows() - first);
    for (int x = 0; x < values.columns(); ++x) {
      for (int k = 0; k < count; ++k) sums[x + 1][k] = sums[x][k] + values(x, first + k);
    }
    for (int x = 0; x < values.columns(); ++x) {
      const int reach = std::min({radius, x, values.columns() - 1 - x});
      const double* const high = sums[x + reach + 1].data();
      const double* const low = sums[x - reach].data();
      float* const out = &blurred(first, x);
      const double width = 2 * reach + 1;
#pragma omp simd
      for (int k = 0; k < count; ++k) out[k] = static_cast<float>((high[k] - low[k]) / width);
    }
  }
  return blurred;
}

}  // namespace

double interpolate(const Grid<float>& values, Vec2 cell) {
  return along(values.rows(), cell.y, [&](int row) {
    return along(values.columns(), cell.x, [&](int column) { return static_cast<double>(values(column, row)); });
  });
}

double RowInterpolator::at(int column, double x, double y) {
  return along(values_->rows(), y, [&](int row) {
    Known& known = known_[column][row % 4];
    if (std::exchange(known.row, row) != row)
      known.value = along(values_->columns(), x, [&](int own) { return static_cast<double>((*values_)(own, row)); });
    return known.value;
  });
}

void box_blur(Grid<float>& values, int radius) {
  if (radius > 0) values = rows_blurred_into_columns(rows_blurred_into_columns(values, radius), radius);
}

}  // namespace cardo
