#include "generate/terrain/void_filling.hpp"

#include "geometry/grids/field.hpp"
#include "geometry/grids/resample.hpp"

namespace cardo {
namespace {

bool has_voids(const Grid<float>& heights) {
  return std::ranges::any_of(heights.values(), [](float height) { return std::isnan(height); });
}

/// The mean of each square of four, without its voids.
Grid<float> halved(const Grid<float>& fine) {
  Grid<float> coarse((fine.columns() + 1) / 2, (fine.rows() + 1) / 2);
  for (int row = 0; row < coarse.rows(); ++row) {
    for (int column = 0; column < coarse.columns(); ++column) {
      double sum = 0;
      int count = 0;
      for (int i = 0; i < 4; ++i) {
        const float height = fine.clamped(2 * column + i % 2, 2 * row + i / 2);
        if (std::isnan(height)) continue;
        sum += height;
        ++count;
      }
      coarse(column, row) = count > 0 ? static_cast<float>(sum / count) : std::numeric_limits<float>::quiet_NaN();
    }
  }
  return coarse;
}

/// Starts each void from the coarser grid, then relaxes it towards the mean of its neighbours.
void fill_from(const Grid<float>& coarse, Grid<float>& fine) {
  std::vector<glm::ivec2> voids;
  for (int row = 0; row < fine.rows(); ++row) {
    for (int column = 0; column < fine.columns(); ++column) {
      if (!std::isnan(fine(column, row))) continue;
      voids.emplace_back(column, row);
      fine(column, row) = static_cast<float>(interpolate(coarse, Vec2(column, row) / 2.0 - 0.25));
    }
  }
  for (int pass = 0; pass < 30; ++pass) {
    for (const glm::ivec2 at : voids) {
      double sum = 0;
      for (const glm::ivec2 step : kFourSteps) sum += fine.clamped(at.x + step.x, at.y + step.y);
      fine[at] = static_cast<float>(sum / 4);
    }
  }
}

}  // namespace

void fill_voids(Grid<float>& heights) {
  std::vector<Grid<float>> pyramid;
  pyramid.push_back(std::move(heights));
  while (has_voids(pyramid.back()) && pyramid.back().values().size() > 1) pyramid.push_back(halved(pyramid.back()));
  for (; pyramid.size() > 1; pyramid.pop_back()) fill_from(pyramid.back(), pyramid[pyramid.size() - 2]);
  heights = std::move(pyramid[0]);
}

void remove_terraces(Grid<float>& heights, double error) {
  const Grid<float> stored = heights;
  const auto slack = static_cast<float>(error);
  const int side = std::max(heights.columns(), heights.rows());
  for (const int radius : {side / 16, side / 32, side / 64, side / 128, 2, 1, 1}) {
    if (radius == 0) continue;
    box_blur(heights, radius);
    for (std::size_t i = 0; i < stored.values().size(); ++i) {
      heights.values()[i] = std::clamp(heights.values()[i], stored.values()[i] - slack, stored.values()[i] + slack);
    }
  }
}

}  // namespace cardo
