// After Musgrave, Kolb and Mace (1989).
#include "generate/terrain/erosion.hpp"

namespace cardo {
namespace {

/// Adds to a row what slides in from, or out to, its neighbours one step away.
void slide_row(const Grid<float>& heights, const Grid<float>& looseness, int row, glm::ivec2 step, float stable,
               std::span<float> next) {
  if (!heights.holds(0, row + step.y)) return;
  const std::span<const float> own = heights.row(row);
  const std::span<const float> other = heights.row(row + step.y);
  const std::span<const float> own_loose = looseness.row(row);
  const std::span<const float> other_loose = looseness.row(row + step.y);
  const int end = heights.columns() - std::max(0, step.x);
#pragma omp simd
  for (int column = std::max(0, -step.x); column < end; ++column) {
    const float rise = other[column + step.x] - own[column];
    const float above = rise > stable ? stable : rise;
    const float held = above < -stable ? -stable : above;
    next[column] += (rise - held) * (own_loose[column] * other_loose[column + step.x]);
  }
}

}  // namespace

void erode_by_sliding(Field& height, const Field& shore, double strength, double talus, Context& context) {
  // Two neighbours trade the product of their looseness times the excess; over a ninth, the heights would ring.
  Field looseness = height;
  looseness.fill([&](Vec2 place) { return 0.33 * smoothstep(10, 20, shore.at(place)); }, context);
  Grid<float> next = height.samples();
  for (int round = 0; round < ceil_to_int(150 * strength); ++round) {
    context.parallel_for(height.rows(), [&](std::size_t index) {
      const int row = static_cast<int>(index);
      std::ranges::copy(height.samples().row(row), next.row(row).begin());
      for (const glm::ivec2 step : kEightSteps) {
        const auto stable = static_cast<float>(talus * length(Vec2(step) * height.spacing()));
        slide_row(height.samples(), looseness.samples(), row, step, stable, next.row(row));
      }
    });
    std::swap(height.samples(), next);
  }
}

}  // namespace cardo
