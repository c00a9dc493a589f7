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
  if (!placement->system.empty()) project_from_degrees(placement->system, net.values());
  for (Vec2& at : net.values()) {
    at = (at - placement->north_west) / placement->spacing * Vec2(1, -1);
    // Rounding hides the last bits, in which PROJ's answers differ between machines.
    at = std::isfinite(at.x + at.y) ? floor(at * 1024.0 + 0.5) / 1024.0 : Vec2(-1e9);
  }
  const Box file = Box{{0, 0}, last}.grown(1);
  const auto outside = std::ranges::count_if(net.values(), [&](Vec2 at) { return !file.contains(at); });
  if (outside == std::ssize(net.values()))
    throw InputError(
        fmt::format("terrain.file does not cover osm.file, which is round longitude {:.4f}, latitude {:.4f}",
                    place.origin.x, place.origin.y));
  if (outside > 0)
    context.warn("terrain.file covers only part of osm.file's extent; its edge is carried on over the rest");
  for (Vec2& at : net.values()) at = clamp(at, Vec2(0), last);
  return net;
}

}  // namespace

void sample_elevation(const Elevation& elevation, const Place& place, Field& height, Context& context) {
  const Grid<Vec2> net = pixels_under(elevation, place, context);
  Box used;
  for (const Vec2 at : net.values()) used.include(at);
  const glm::ivec2 first(floor(used.low) - 3.0);
  const glm::ivec2 size = glm::ivec2(ceil(used.high)) + 4 - first;
  Grid<float> part(size.x, size.y);
  for (glm::ivec2 at(0); at.y < size.y; ++at.y) {
    for (at.x = 0; at.x < size.x; ++at.x) part[at] = elevation.heights.clamped(first.x + at.x, first.y + at.y);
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
}

}  // namespace cardo
