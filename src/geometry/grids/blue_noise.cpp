#include "geometry/grids/blue_noise.hpp"

#include <array>
#include <optional>

#include "base/assert.hpp"
#include "base/grid.hpp"

namespace cardo {
namespace {

constexpr int kTileCells = 96;
/// A cell's side over the spacing. It is too small to hold two points.
constexpr double kCellSide = kBlueNoiseGap / 1.42;

/// Each cell's point, in cells from its corner. The tile repeats without a seam.
using Tile = Grid<std::optional<Vec2>>;

int wrapped(int cell) { return cell >= 0 && cell < kTileCells ? cell : (cell % kTileCells + kTileCells) % kTileCells; }

bool has_room(const Tile& tile, int column, int row, Vec2 within) {
  constexpr std::array kNearestFirst{0, 1, -1, 2, -2};
  for (const int up : kNearestFirst) {
    for (const int across : kNearestFirst) {
      const std::optional<Vec2>& other = tile(wrapped(column + across), wrapped(row + up));
      if (!other) continue;
      const Vec2 gap = within - (*other + Vec2(across, up));
      const double squared_gap = squared_length(gap) * square(kCellSide / kBlueNoiseGap);
      if (squared_gap < 0.999 || (squared_gap < 1.001 && length(gap) * kCellSide < kBlueNoiseGap)) return false;
    }
  }
  return true;
}

Tile throw_darts() {
  Tile tile(kTileCells, kTileCells);
  for (int dart = 0; dart < 24 * kTileCells * kTileCells; ++dart) {
    const Random draw = Random("darts").with(dart);
    const int column = draw.integer("column", 0, kTileCells - 1);
    const int row = draw.integer("row", 0, kTileCells - 1);
    if (tile(column, row)) continue;
    const Vec2 within(draw.unit("x"), draw.unit("y"));
    if (has_room(tile, column, row, within)) tile(column, row) = within;
  }
  return tile;
}

const Tile& shared_tile() {
  static const Tile tile = throw_darts();
  return tile;
}

}  // namespace

void prepare_blue_noise() { shared_tile(); }

std::vector<Vec2> blue_noise(const Box& box, double spacing, Random random) {
  CARDO_ASSERT(spacing > 0);
  const Tile& tile = shared_tile();
  const double side = kCellSide * spacing;
  const glm::ivec2 shift(random.integer("x", 0, kTileCells), random.integer("y", 0, kTileCells));
  std::vector<Vec2> points;
  for (int row = floor_to_int(box.low.y / side); row * side < box.high.y; ++row) {
    for (int column = floor_to_int(box.low.x / side); column * side < box.high.x; ++column) {
      const std::optional<Vec2>& within = tile(wrapped(column + shift.x), wrapped(row + shift.y));
      if (!within) continue;
      const Vec2 at = (Vec2(column, row) + *within) * side;
      if (box.contains(at)) points.push_back(at);
    }
  }
  return points;
}

}  // namespace cardo
