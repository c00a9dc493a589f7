#include "generate/places/real_heights.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "generate/places/projection.hpp"
#include "generate/terrain/void_filling.hpp"
#include "geometry/globe.hpp"
#include "geometry/grids/resample.hpp"

namespace cardo {
namespace {

/// Whether a file's columns go right round the globe, and after how many they repeat. 0 if they do not.
int columns_per_lap(const Elevation& elevation) {
  if (!elevation.placement || !elevation.placement->degrees) return 0;
  const double lap = std::round(360 / elevation.placement->spacing.x);
  return lap <= elevation.heights.columns() ? static_cast<int>(lap) : 0;
}

/// From degrees to a file's own coordinates. Where these jump at the antimeridian, as degrees and Mercator's do, the
/// places stay together on whichever lap of the globe is nearest to the file.
void project_to_file(const Elevation& elevation, const Placement& placement, std::span<Vec2> places) {
  std::array seam{Vec2(-180, places[0].y), Vec2(180, places[0].y)};
  if (!placement.system.empty()) {
    project_from_degrees(placement.system, places);
    if (!placement.degrees) project_from_degrees(placement.system, seam);
  }
  const double lap = std::abs(seam[1].x - seam[0].x);
  if (!std::isfinite(lap) || lap < (placement.degrees ? 360 : 1e7)) return;
  const auto nearest_to = [&](double goal, double x) { return x + lap * std::round((goal - x) / lap); };
  const double middle_of_file = placement.north_west.x + placement.spacing.x * (elevation.heights.columns() - 1) / 2;
  const double middle = nearest_to(middle_of_file, places[places.size() / 2].x);
  for (Vec2& at : places) at.x = nearest_to(middle, at.x);
}

/// The file's fractional columns and rows at the knots of a coarse net over the place.
Grid<Vec2> pixels_under(const Elevation& elevation, const Place& place, Context& context) {
  constexpr int kCells = 64;
  const std::optional<Placement>& placement = elevation.placement;
  const bool is_placed = placement && (placement->degrees || !placement->system.empty());
  if (!is_placed)
    context.warn("terrain.file does not say where it is on the globe, so it is stretched over osm.file's extent");
  const Globe globe(place.origin);
  const Vec2 last(elevation.heights.columns() - 1, elevation.heights.rows() - 1);
  Grid<Vec2> net(kCells + 1, kCells + 1);
  for (glm::ivec2 at(0); at.y <= kCells; ++at.y) {
    for (at.x = 0; at.x <= kCells; ++at.x) {
      const Vec2 share = Vec2(at) / double{kCells};
      net[at] = is_placed ? globe.degrees_of(place.bounds.low + place.bounds.size() * share)
                          : Vec2(share.x, 1 - share.y) * last;
    }
  }
  if (!is_placed) return net;
  project_to_file(elevation, *placement, net.values());
  for (Vec2& at : net.values()) {
    at = (at - placement->north_west) / placement->spacing * Vec2(1, -1);
    // Rounding hides the last bits, in which PROJ's answers differ between machines.
    at = std::isfinite(at.x + at.y) ? floor(at * 1024.0 + 0.5) / 1024.0 : Vec2(-1e9);
  }
  const Vec2 beyond(columns_per_lap(elevation), 0);
  const Box samples{-beyond, last + beyond};
  const Box file = samples.grown(1);
  const auto outside = std::ranges::count_if(net.values(), [&](Vec2 at) { return !file.contains(at); });
  if (outside == std::ssize(net.values()))
    throw InputError(
        fmt::format("terrain.file does not cover osm.file, which is round longitude {:.4f}, latitude {:.4f}",
                    place.origin.x, place.origin.y));
  if (outside > 0)
    context.warn("terrain.file covers only part of osm.file's extent; its edge is carried on over the rest");
  for (Vec2& at : net.values()) at = samples.nearest(at);
  return net;
}

}  // namespace

double sample_elevation(const Elevation& elevation, const Place& place, Field& height, Context& context) {
  const Grid<Vec2> net = pixels_under(elevation, place, context);
  Box used;
  for (const Vec2 at : net.values()) used.include(at);
  const glm::ivec2 first(floor(used.low) - 3.0);
  const glm::ivec2 size = glm::ivec2(ceil(used.high)) + 4 - first;
  Grid<float> part(size.x, size.y);
  const int lap = columns_per_lap(elevation);
  for (glm::ivec2 at(0); at.y < size.y; ++at.y) {
    for (at.x = 0; at.x < size.x; ++at.x) {
      const int column = first.x + at.x;
      part[at] = elevation.heights.clamped(lap > 0 ? (column % lap + lap) % lap : column, first.y + at.y);
    }
  }
  if (std::ranges::all_of(part.values(), [](float value) { return std::isnan(value); }))
    throw InputError("terrain.file has only voids where osm.file is");
  fill_voids(part);
  if (elevation.error > 0) remove_terraces(part, elevation.error);

  const double cells = net.columns() - 1;
  height.fill(
      [&](Vec2 at) {
        const Vec2 knot = (at - place.bounds.low) / place.bounds.size() * cells;
        const glm::ivec2 low(clamp(knot, 0.0, cells - 1));
        const Vec2 share = knot - Vec2(low);
        const Vec2 pixel = mix(mix(net[low], net(low.x + 1, low.y), share.x),
                               mix(net(low.x, low.y + 1), net[low + 1], share.x), share.y);
        return interpolate(part, pixel - Vec2(first));
      },
      context);
  const Vec2 cell = place.bounds.size() / max(used.size(), 1.0);
  return std::max(cell.x, cell.y);
}

}  // namespace cardo
