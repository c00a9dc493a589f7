#include "generate/terrain/heightmap.hpp"

#include "base/error.hpp"
#include "generate/terrain/void_filling.hpp"
#include "geometry/grids/resample.hpp"

namespace cardo {
namespace {

constexpr int kMostCells = 8192;
/// Samples kept around the window, so that voids at its edge have neighbours.
constexpr int kMargin = 32;

int cells_across(double metres, double pixels, double spacing) {
  const int least = ceil_to_int(metres / spacing);
  if (pixels < 1 || pixels != std::floor(pixels)) return std::min(kMostCells, std::max(least, ceil_to_int(pixels)));
  return std::min(kMostCells, ceil_to_int(least / pixels) * round_to_int(pixels));
}

}  // namespace

Field resample_window(const Elevation& elevation, const Window& window, const Box& bounds, double spacing,
                      Context& context) {
  const Grid<float>& all = elevation.heights;
  const glm::ivec2 first = max(glm::ivec2(window.pixels.low) - kMargin, 0);
  const glm::ivec2 end = min(glm::ivec2(window.pixels.high) + kMargin, glm::ivec2(all.columns(), all.rows()));
  Grid<float> part(end.x - first.x, end.y - first.y);
  for (int row = 0; row < part.rows(); ++row) {
    std::ranges::copy(all.row(first.y + row).subspan(first.x, part.columns()), part.row(row).begin());
  }
  if (std::ranges::all_of(part.values(), [](float height) { return std::isnan(height); })) {
    throw InputError("terrain.file has no heights under the map, only voids");
  }
  fill_voids(part);
  if (elevation.error > 0) remove_terraces(part, elevation.error);

  const Vec2 span = window.pixels.size();
  const glm::ivec2 cells(cells_across(window.size.x, span.x, spacing), cells_across(window.size.y, span.y, spacing));
  Field field(bounds, Grid<float>(cells.x + 1, cells.y + 1));
  context.parallel_for(field.rows(), [&](std::size_t index) {
    const int row = static_cast<int>(index);
    for (int column = 0; column < field.columns(); ++column) {
      const Vec2 pixel = window.pixels.low - Vec2(first) + Vec2(column, cells.y - row) * span / Vec2(cells);
      field.samples()(column, row) = static_cast<float>(interpolate(part, pixel));
    }
  });
  return field;
}

}  // namespace cardo
