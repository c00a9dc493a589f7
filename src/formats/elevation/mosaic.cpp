#include "formats/elevation/mosaic.hpp"

#include <fmt/format.h>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"
#include "formats/limits.hpp"
#include "geometry/grids/resample.hpp"

namespace cardo {
namespace {

constexpr Vec2 kSouthwards{1, -1};

Vec2 last_sample(const Grid<float>& heights) { return {heights.columns() - 1, heights.rows() - 1}; }

/// Datums in degrees differ by less than their samples' spacing, and a tile that names no system takes the others'.
bool is_same_system(const Placement& one, const Placement& other) {
  if (one.degrees || other.degrees) return one.degrees == other.degrees;
  return one.system == other.system || one.system.empty() || other.system.empty();
}

/// A tile that is in step with the whole keeps its values exactly, and a void spreads no further than it must.
float height_in(const Grid<float>& heights, Vec2 cell) {
  const Vec2 nearest = floor(cell + 0.5);
  const float own = heights.clamped(round_to_int(nearest.x), round_to_int(nearest.y));
  if (std::abs(cell.x - nearest.x) + std::abs(cell.y - nearest.y) < 0.01) return own;
  const auto between = static_cast<float>(interpolate(heights, cell));
  return std::isnan(between) ? own : between;
}

struct Overlap {
  double covered = 0;    ///< The samples of the whole that a tile lies on.
  double differing = 0;  ///< Those of them where an earlier tile has quite another height.
};

Overlap paste(const Elevation& tile, const Placement& own, const Placement& placement, Grid<float>& whole) {
  const Vec2 start = (own.north_west - placement.north_west) * kSouthwards / placement.spacing;
  const Vec2 step = placement.spacing / own.spacing;
  const glm::ivec2 first(max(ceil(start - 0.501 / step), Vec2(0)));
  const glm::ivec2 last(min(floor(start + (last_sample(tile.heights) + 0.501) / step), last_sample(whole)));
  Overlap overlap;
  for (glm::ivec2 at = first; at.y <= last.y; ++at.y) {
    check_cancel();
    for (at.x = first.x; at.x <= last.x; ++at.x) {
      const float height = height_in(tile.heights, (Vec2(at) - start) * step);
      ++overlap.covered;
      if (std::abs(whole[at] - height) > 1) ++overlap.differing;
      if (std::isnan(whole[at])) whole[at] = height;
    }
  }
  return overlap;
}

}  // namespace

Vec2 Mosaic::samples() const { return floor(extent_.size() / spacing_ + 0.5) + 1.0; }

void Mosaic::include(Elevation& tile) {
  const std::optional<Placement>& first = (tiles_.empty() ? tile : tiles_[0]).placement;
  if (!first || !tile.placement) {
    throw InputError(fmt::format(
        "it cannot be joined to {}, since {} does not say where it lies; name one file, or give each a world file",
        names_[0], first ? "it" : "that"));
  }
  Placement& own = *tile.placement;
  if (!is_same_system(*first, own))
    throw InputError(
        fmt::format("its coordinate system is not that of {}; join them with a tool such as gdalwarp", names_[0]));
  if (own.degrees) own.north_west.x += 360 * std::round((first->north_west.x - own.north_west.x) / 360);
  extent_.include(Box::between(own.north_west, own.north_west + last_sample(tile.heights) * own.spacing * kSouthwards));
  spacing_ = min(spacing_, own.spacing);
  held_ += static_cast<double>(tile.heights.values().size());
}

void Mosaic::add(Elevation tile, std::string name) {
  // One tile alone needs no place.
  if (!tiles_.empty() || tile.placement) include(tile);
  tiles_.push_back(std::move(tile));
  names_.push_back(std::move(name));
  if (tiles_.size() == 1) return;
  try {
    check_grid_size(samples().x, samples().y);
    check_grid_size(held_, 1);
  } catch (const InputError& error) {
    throw InputError(fmt::format("with the tiles before it, {}, or name only the tiles that you need", error.what()));
  }
}

Elevation Mosaic::joined() && {
  if (tiles_.size() == 1) return std::move(tiles_[0]);
  Placement placement = tiles_[0].placement.value_or(Placement());
  placement.north_west = {extent_.low.x, extent_.high.y};
  placement.spacing = spacing_;
  Elevation whole{Grid<float>(round_to_int(samples().x), round_to_int(samples().y), kVoid), {}, tiles_[0].range};
  double covered = 0;
  for (std::size_t i = 0; i < tiles_.size(); ++i) {
    const Elevation tile = std::move(tiles_[i]);
    const Placement own = tile.placement.value_or(Placement());
    const Overlap overlap = paste(tile, own, placement, whole.heights);
    // Downloads often have masks and counts of the same size beside the heights.
    if (overlap.differing > overlap.covered / 2) {
      throw InputError(
          fmt::format("terrain.file has two files for the same land, with different heights: {} is the second; "
                      "name only those that hold the heights",
                      names_[i]));
    }
    covered += overlap.covered;
    if (placement.system.empty() && !placement.degrees && !own.system.empty()) {
      placement.system = own.system;
      placement.metres_per_unit = own.metres_per_unit;
    }
    whole.error = std::max(whole.error, tile.error);
    whole.flat_sea = whole.flat_sea || tile.flat_sea;
    append(whole.warnings, tile.warnings);
  }
  if (covered < 0.99 * samples().x * samples().y)
    whole.warnings.emplace_back("the tiles of terrain.file leave gaps, which are filled from the land around them");
  whole.warnings = each_once(std::move(whole.warnings));
  if (placement.degrees && placement.north_west.x < -180.5) placement.north_west.x += 360;
  whole.placement = std::move(placement);
  return whole;
}

}  // namespace cardo
