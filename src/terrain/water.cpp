#include "terrain/water.hpp"

#include <array>

#include "base/error.hpp"
#include "base/lists.hpp"

namespace cardo {
namespace {

constexpr double kLeastPatchArea = 500;

/// The samples joined to `start` that are on its side of `level`. Marks them as seen.
std::vector<glm::ivec2> patch_from(const Grid<float>& heights, glm::ivec2 start, double level, Grid<char>& seen) {
  constexpr std::array<glm::ivec2, 4> kSteps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  const bool wet = heights(start.x, start.y) < level;
  std::vector<glm::ivec2> patch{start};
  seen(start.x, start.y) = 1;
  for (std::size_t i = 0; i < patch.size(); ++i) {
    for (const glm::ivec2 step : kSteps) {
      const glm::ivec2 at = patch[i] + step;
      if (!heights.holds(at.x, at.y) || seen(at.x, at.y) != 0 || (heights(at.x, at.y) < level) != wet) continue;
      seen(at.x, at.y) = 1;
      patch.push_back(at);
    }
  }
  return patch;
}

void remove_small_patches(Field& height, double level) {
  const double sample_area = height.spacing().x * height.spacing().y;
  Grid<char> seen(height.columns(), height.rows());
  for (int row = 0; row < height.rows(); ++row) {
    for (int column = 0; column < height.columns(); ++column) {
      if (seen(column, row) != 0) continue;
      const std::vector<glm::ivec2> patch = patch_from(height.samples(), {column, row}, level, seen);
      if (count_of(patch) * sample_area >= kLeastPatchArea) continue;
      const double flipped = level + (height.samples()(column, row) < level ? 0.1 : -0.1);
      for (const glm::ivec2 at : patch) height.samples()(at.x, at.y) = static_cast<float>(flipped);
    }
  }
}

std::vector<Polygon> water_outlines(const Field& height, double level) {
  std::vector<Ring> rings;
  for (const Polyline& outline : outlines_below(height, level)) {
    if (outline.size() >= 3) rings.push_back(snap(outline));
  }
  return nest_rings(std::move(rings));
}

}  // namespace

void flood(Terrain& terrain, std::optional<double> level) {
  const auto is_wet = [&](float height) { return level && height < *level; };
  const std::span<const float> heights = terrain.height.samples().values();
  terrain.water_level = level.value_or(0);
  if (std::ranges::any_of(heights, is_wet)) remove_small_patches(terrain.height, terrain.water_level);
  if (std::ranges::all_of(heights, is_wet)) {
    throw InputError("the map is all water: lower terrain.sea_level, or raise terrain.height_range");
  }
  if (std::ranges::none_of(heights, is_wet)) {
    terrain.shore = Field(terrain.bounds(), Terrain::kFarFromShore, Terrain::kFarFromShore);
    return;
  }
  terrain.water = water_outlines(terrain.height, terrain.water_level);
  terrain.shore = distance_to_level(terrain.height, terrain.water_level, Terrain::kFarFromShore);
}

}  // namespace cardo
