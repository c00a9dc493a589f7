#include "generate/terrain/water/components.hpp"

#include "base/lists.hpp"
#include "base/parts.hpp"

namespace cardo {
namespace {

std::vector<Component::Run> runs_of(const Grid<float>& values) {
  std::vector<Component::Run> runs;
  for (int row = 0; row < values.rows(); ++row) {
    const std::span<const float> line = values.row(row);
    for (int first = 0, end = 0; first < values.columns(); first = end) {
      for (constexpr int kBatch = 16; end + kBatch <= values.columns(); end += kBatch) {
        const float* const batch = &line[end];
        int wet = 0;
#pragma omp simd reduction(+ : wet)
        for (int i = 0; i < kBatch; ++i) wet += batch[i] < 0 ? 1 : 0;
        if (wet != (line[first] < 0 ? kBatch : 0)) break;
      }
      while (end < values.columns() && (line[end] < 0) == (line[first] < 0)) ++end;
      runs.push_back({row, first, end});
    }
  }
  return runs;
}

}  // namespace

void Component::fill(Field& field, float value) const {
  for (const Run& run : runs)
    std::ranges::fill(field.samples().row(run.row).subspan(run.first, run.end - run.first), value);
}

std::vector<Component> components_of(const Field& dryness) {
  const std::vector<Component::Run> runs = runs_of(dryness.samples());
  const auto is_wet = [&](int run) { return dryness.samples()(runs[run].first, runs[run].row) < 0; };
  Parts parts(count_of(runs));
  // Runs cover each row, so two cursors a row apart meet every pair that touches.
  auto upper = static_cast<int>(std::ranges::find(runs, 1, &Component::Run::row) - runs.begin());
  for (int lower = 0; upper < count_of(runs);) {
    if (is_wet(lower) == is_wet(upper)) parts.join(lower, upper);
    const int ahead = runs[upper].end - runs[lower].end;
    if (ahead >= 0) ++lower;
    if (ahead <= 0) ++upper;
  }
  std::vector<Component> components;
  std::vector<int> numbers(runs.size());
  for (int i = 0; i < count_of(runs); ++i) {
    const Component::Run& run = runs[i];
    if (parts.of(i) == i) {
      numbers[i] = count_of(components);
      components.push_back({is_wet(i)});
    }
    Component& component = components[numbers[parts.of(i)]];
    component.meets_rim = component.meets_rim || run.row == 0 || run.row == dryness.rows() - 1 || run.first == 0 ||
                          run.end == dryness.columns();
    component.count += run.end - run.first;
    component.runs.push_back(run);
  }
  return components;
}

std::vector<glm::ivec2> component_from(const Field& dryness, glm::ivec2 start, Grid<char>& seen) {
  const Grid<float>& values = dryness.samples();
  const bool wet = values[start] < 0;
  std::vector<glm::ivec2> component{start};
  seen[start] = 1;
  for (std::size_t i = 0; i < component.size(); ++i) {
    for (const glm::ivec2 step : kFourSteps) {
      const glm::ivec2 at = component[i] + step;
      if (!values.holds(at) || seen[at] != 0 || (values[at] < 0) != wet) continue;
      seen[at] = 1;
      component.push_back(at);
    }
  }
  return component;
}

}  // namespace cardo
