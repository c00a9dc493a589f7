#include "generate/terrain/window.hpp"

#include <fmt/format.h>

#include "base/error.hpp"

namespace cardo {
namespace {

Vec2 last_pixel(const Elevation& elevation) { return {elevation.heights.columns() - 1, elevation.heights.rows() - 1}; }

Vec2 coordinates_of(const Placement& placement, Vec2 pixel) {
  return placement.north_west + pixel * placement.spacing * Vec2(1, -1);
}

/// Metres between the samples around one.
Vec2 pixel_size(const Placement& placement, Vec2 pixel) {
  if (!placement.degrees) return placement.spacing * placement.metres_per_unit;
  // The radii of curvature of the WGS 84 ellipsoid.
  constexpr double kRadius = 6'378'137;
  constexpr double kEccentricitySquared = 0.00669437999014;
  const Vec2 latitude = direction_at(radians(std::clamp(coordinates_of(placement, pixel).y, -89.9, 89.9)));
  const double flattening = 1 - kEccentricitySquared * square(latitude.y);
  const double across = kRadius / std::sqrt(flattening);
  return placement.spacing * radians(1) * Vec2(across * latitude.x, across * (1 - kEccentricitySquared) / flattening);
}

/// The window nearest to `middle` that the file holds.
Window window_around(const Elevation& elevation, const Placement& placement, Vec2 middle, Vec2 wanted) {
  const Vec2 last = last_pixel(elevation);
  const Vec2 pixel = pixel_size(placement, middle);
  Vec2 span = wanted / pixel;
  for (int axis = 0; axis < 2; ++axis) {
    if (span[axis] > last[axis] - 1e-3) span[axis] = last[axis];
  }
  const Vec2 low = clamp(middle - span / 2.0, Vec2(0), last - span);
  return {span * pixel, {low, low + span}};
}

Vec2 pinned_middle(const Elevation& elevation, const Placement& placement, Vec2 centre) {
  const Box covered =
      Box::between(coordinates_of(placement, Vec2(-0.5)), coordinates_of(placement, last_pixel(elevation) + 0.5));
  if (covered.depth_of(centre) >= 0) return (centre - placement.north_west) / placement.spacing * Vec2(1, -1);
  throw InputError(
      fmt::format("terrain.centre [{}, {}] is outside terrain.file, which covers {} {:.8g} to {:.8g} and {} "
                  "{:.8g} to {:.8g}, in that order",
                  centre.x, centre.y, placement.degrees ? "longitude" : "x", covered.low.x, covered.high.x,
                  placement.degrees ? "latitude" : "y", covered.low.y, covered.high.y));
}

struct Lie {
  double land = 0;   ///< The share of a window that is known and dry.
  double level = 0;  ///< The share that is level enough to build on, too.
};

Lie lie_of(const Elevation& elevation, const Window& window, double sea_level) {
  constexpr int kProbes = 10;
  const auto height_at = [&](Vec2 share) {
    const Vec2 pixel = window.pixels.low + window.pixels.size() * share;
    return elevation.heights.clamped(round_to_int(pixel.x), round_to_int(pixel.y));
  };
  Lie lie;
  for (int row = 0; row < kProbes; ++row) {
    for (int column = 0; column < kProbes; ++column) {
      const Vec2 share = (Vec2(column, row) + 0.25) / Vec2(kProbes);
      const float height = height_at(share);
      if (std::isnan(height) || height <= sea_level) continue;
      const Vec2 step(0.5 / kProbes, 0);
      const Vec2 rise(height_at(share + step) - height, height_at(share + left_of(step)) - height);
      lie.land += 1.0 / (kProbes * kProbes);
      lie.level += length(rise / (window.size * step.x)) < 0.12 ? 1.0 / (kProbes * kProbes) : 0;
    }
  }
  return lie;
}

/// The file's middle, unless that is mostly sea or void.
Vec2 dry_middle(const Elevation& elevation, const Placement& placement, Vec2 wanted, double sea_level) {
  constexpr int kSteps = 120;
  const Vec2 last = last_pixel(elevation);
  Vec2 best = last / 2.0;
  const auto lie_at = [&](Vec2 middle) {
    return lie_of(elevation, window_around(elevation, placement, middle, wanted), sea_level);
  };
  if (lie_at(best).land >= 0.3) return best;
  double highest = 0;
  for (int row = 0; row <= kSteps; ++row) {
    for (int column = 0; column <= kSteps; ++column) {
      const Vec2 share = Vec2(column, row) / Vec2(kSteps);
      const Lie lie = lie_at(share * last);
      const double score = (std::min(lie.land, 0.75) + std::min(lie.level, 0.6)) * (1 - 0.5 * length(share - 0.5));
      if (score <= highest) continue;
      highest = score;
      best = share * last;
    }
  }
  return best;
}

}  // namespace

Window choose_window(const Elevation& elevation, const Recipe& recipe, Context& context) {
  const TerrainSettings& settings = recipe.terrain;
  const Vec2 wanted(recipe.size.width, recipe.size.height);
  if (!elevation.placement) {
    if (settings.centre)
      throw InputError("terrain.centre needs a terrain.file that knows its scale, and this one does not");
    return {wanted, {Vec2(0), last_pixel(elevation)}};
  }
  const Placement& placement = *elevation.placement;
  const Vec2 middle = settings.centre ? pinned_middle(elevation, placement, {settings.centre->x, settings.centre->y})
                                      : dry_middle(elevation, placement, wanted,
                                                   settings.water == "none" ? -kInfinity : settings.sea_level);
  const Window window = window_around(elevation, placement, middle, wanted);
  if (std::min(window.size.x, window.size.y) < 10) {
    throw InputError(fmt::format("terrain.file covers only {:.3g} by {:.3g} m", window.size.x, window.size.y));
  }
  if (distance(window.size, wanted) > 0.5) {
    context.warn(
        fmt::format("the map is {:.0f} by {:.0f} m, since terrain.file holds no more", window.size.x, window.size.y));
  }
  if (distance(window.pixels.centre(), settings.centre ? middle : last_pixel(elevation) / 2.0) > 1) {
    const Vec2 centre = coordinates_of(placement, window.pixels.centre());
    context.warn(fmt::format("{}, so the map is centred on [{:.8g}, {:.8g}]; terrain.centre moves it",
                             settings.centre ? "terrain.centre is too near the edge of terrain.file"
                                             : "the middle of terrain.file is sea or void",
                             centre.x, centre.y));
  }
  return window;
}

}  // namespace cardo
