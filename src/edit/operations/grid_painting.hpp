#pragma once

#include "base/cancel.hpp"
#include "edit/job.hpp"

namespace cardo {

/// Sets each sample in a box to `value(position, sample)`, so that it can be undone. `grid_of` finds the grid in a
/// city. Its first sample is at `origin`. Every value is worked out before any is stored.
template <typename GridOf, typename Value>
void repaint(Plan& plan, GridOf grid_of, Vec2 origin, Vec2 step, const Box& box, Value value) {
  auto& grid = grid_of(plan.working);
  using Sample = std::remove_reference_t<decltype(grid(0, 0))>;
  const glm::ivec2 first = max(glm::ivec2(ceil((box.low - origin) / step)), 0);
  const glm::ivec2 last =
      min(glm::ivec2(floor((box.high - origin) / step)), glm::ivec2(grid.columns(), grid.rows()) - 1);
  if (first.x > last.x || first.y > last.y) return;
  std::vector<std::pair<glm::ivec2, Sample>> changes;
  for (glm::ivec2 at = first; at.y <= last.y; ++at.y) {
    check_cancel();
    for (at.x = first.x; at.x <= last.x; ++at.x) {
      const auto sample = static_cast<Sample>(value(origin + step * Vec2(at), grid[at]));
      if (sample != grid[at]) changes.emplace_back(at, sample);
    }
  }
  if (changes.empty()) return;
  for (auto& [at, sample] : changes) std::swap(grid[at], sample);
  plan.repaints.push_back({box.grown(std::max(step.x, step.y)), [grid_of, changes = std::move(changes)](City& city) {
                             for (const auto& [at, sample] : changes) grid_of(city)[at] = sample;
                           }});
}

}  // namespace cardo
