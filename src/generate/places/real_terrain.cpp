#include "generate/places/real_terrain.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/noise.hpp"
#include "generate/places/map/outlines.hpp"
#include "generate/places/map/tag_values.hpp"
#include "generate/places/polders.hpp"
#include "generate/places/real_heights.hpp"
#include "generate/terrain/water/painted_water.hpp"
#include "generate/terrain/water/waters.hpp"
#include "geometry/clip.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

constexpr float kUnknown = 1e5;

void refuse_if_tangled(Segments edges, const std::string& things) {
  constexpr int kMostJagged = 2000;
  constexpr int kMostCrossings = 200'000;
  if (const std::string excess = excess_of(std::move(edges), kMostJagged, kMostCrossings); !excess.empty())
    throw InputError("osm.file's " + things + " together have " + excess + "; osm.box chooses a smaller part");
}

/// Near lines that have the land on their left, the metres to them; negative on their right. Elsewhere `kUnknown`.
Field dryness_beside(const std::vector<Polyline>& lines, const Field& grid) {
  Field dryness(grid.bounds(), Grid<float>(grid.columns(), grid.rows(), kUnknown));
  // Round a corner, two segments are equally near. The one that is seen more from the side knows which side that is.
  Grid<float> asides(grid.columns(), grid.rows());
  const double reach = 2.5 * grid.spacing().x;
  for (const Polyline& whole : lines) {
    const Polyline line = subdivide(whole, 2 * reach);
    for (int i = 1; i < count_of(line); ++i) {
      const Box box = Box::between(line[i - 1], line[i]).grown(reach);
      if (!box.meets(grid.bounds())) continue;
      const glm::ivec2 first = grid.nearest_sample(box.low);
      const glm::ivec2 last = grid.nearest_sample(box.high);
      for (glm::ivec2 at = first; at.y <= last.y; ++at.y) {
        for (at.x = first.x; at.x <= last.x; ++at.x) {
          const Vec2 place = grid.position(at.x, at.y);
          const double gap = distance_to_segment(place, line[i - 1], line[i]) + 0.001;
          const double left = cross(unit(line[i] - line[i - 1]), place - line[i]);
          const double gain = std::abs(dryness.samples()[at]) - gap;
          if (gap > reach || gain < -1e-4 || (gain < 1e-4 && std::abs(left) <= asides[at])) continue;
          dryness.samples()[at] = static_cast<float>(left < 0 ? -gap : gap);
          asides[at] = static_cast<float>(std::abs(left));
        }
      }
    }
  }
  return dryness;
}

/// Beyond the mapped land a coast is a guess, which would otherwise run dead straight.
void fray(const Box& mapped, Field& dryness) {
  const Field straight = dryness;
  const std::array bends{Noise{1, 420, 3}, Noise{2, 420, 3}};
  dryness.fill([&](Vec2 at) {
    const double reach = 130 * smoothstep(-30, -350, mapped.depth_of(at));
    return straight.at(reach > 0 ? at + reach * Vec2(bends[0].at(at.x, at.y), bends[1].at(at.x, at.y)) : at);
  });
}

/// A coast need not close, or even reach the map's edge: each sample is on the side of the nearest stretch.
Field sea_dryness(const Place& place, const Field& grid) {
  std::vector<Polyline> lines;
  lines.reserve(place.coasts.size());
  Segments edges;
  for (const MappedLine& coast : place.coasts) {
    lines.push_back(coast.line);
    append(edges, segments_of({snap(coast.line)}));
    edges.pop_back();
  }
  refuse_if_tangled(std::move(edges), "coastlines");
  Field dryness = dryness_beside(lines, grid);
  Grid<float>& samples = dryness.samples();
  std::vector<glm::ivec2> front;
  dryness.for_each_sample([&](glm::ivec2 at, float value) {
    if (value != kUnknown) front.push_back(at);
  });
  while (!front.empty()) {
    for (const glm::ivec2 from : std::exchange(front, {})) {
      for (const glm::ivec2 step : kFourSteps) {
        if (!samples.holds(from + step) || samples[from + step] != kUnknown) continue;
        samples[from + step] = samples[from] < 0 ? -20 : 20;
        front.push_back(from + step);
      }
    }
  }
  if (place.mapped.high != place.bounds.high) fray(place.mapped, dryness);
  return distance_to_level(std::move(dryness), 0, Terrain::kFarFromShore);
}

/// Nothing if there are no lakes or rivers.
std::optional<Field> inland_dryness(const Place& place, const Field& grid) {
  Region wet;
  for (const MappedArea& water : place.waters) append(wet, water.shape);
  for (const MappedLine& river : place.rivers) {
    const double width = std::clamp(length_in(river.source->tag("width")).value_or(10), 2.2 * grid.spacing().x, 200.0);
    append(wet, strip_along(river.line, width / 2));
  }
  refuse_if_tangled(segments_of(wet), "lakes and rivers");
  wet = intersection(wet, {ring_of(grid.bounds().grown(100))});
  if (wet.empty()) return std::nullopt;
  std::vector<Polyline> lines;
  for (const Ring& ring : wet) {
    lines.push_back(loop_of(ring));
  }
  Field dryness = dryness_beside(lines, grid);
  for (float& value : dryness.samples().values()) value = std::abs(value);
  for_each_sample_in(wet, grid, [&](glm::ivec2 at) { dryness.samples()[at] *= -1; });
  return distance_to_level(dryness, 0, Terrain::kFarFromShore);
}

}  // namespace

void for_each_sample_in(const Polygon& polygon, const Field& field, const std::function<void(glm::ivec2)>& visit) {
  const auto cell_of = [&](Point at) { return (metres(at) - field.bounds().low) / field.spacing(); };
  std::vector<std::pair<int, double>> crossings;
  for (const Ring& ring : polygon) {
    for (int i = 0; i < count_of(ring); ++i) {
      const Vec2 from = cell_of(ring[i]);
      const Vec2 to = cell_of(cyclic(ring, i + 1));
      const int end = std::min(field.rows(), ceil_to_int(std::max(from.y, to.y)));
      for (int row = std::max(0, ceil_to_int(std::min(from.y, to.y))); row < end; ++row)
        crossings.emplace_back(row, mix(from.x, to.x, (row - from.y) / (to.y - from.y)));
    }
  }
  std::ranges::sort(crossings);
  for (std::size_t i = 1; i < crossings.size(); i += 2) {
    const int end = std::min(field.columns(), ceil_to_int(crossings[i].second));
    for (int column = std::max(0, ceil_to_int(crossings[i - 1].second)); column < end; ++column)
      visit({column, crossings[i].first});
  }
}

Terrain make_real_terrain(const Place& place, const Recipe& recipe, const Inputs& inputs, Context& context) {
  constexpr double kQuay = Polders::kCrest;
  const double sea_level = recipe.terrain.sea_level;
  const double side = std::max(place.bounds.size().x, place.bounds.size().y);
  const Field grid(place.bounds, std::max(2.5, side / 2200));
  Terrain terrain{.height = grid, .real = RealPlace{place.origin, inputs.map->credit}};
  Waters waters{grid, grid};
  std::optional<Field> inland;
  context.side_by_side({[&] {
                          if (!place.coasts.empty()) waters.dryness = sea_dryness(place, grid);
                        },
                        [&] { inland = inland_dryness(place, grid); }});
  std::optional<Polders> polders;
  if (inputs.elevation) {
    const double cell = sample_elevation(*inputs.elevation, place, terrain.height, context);
    if (!place.coasts.empty()) polders = Polders::find(terrain.height, waters.dryness, sea_level, cell);
  } else {
    std::ranges::fill(terrain.height.samples().values(), sea_level + kQuay);
  }
  if (place.coasts.empty()) std::ranges::fill(waters.dryness.samples().values(), Terrain::kFarFromShore);
  std::ranges::fill(waters.level.samples().values(), sea_level);
  // The map's shore is far more exact than any elevation file's.
  terrain.height.for_each_sample(
      [&](glm::ivec2 at, float& height) {
        const double shore = waters.dryness.samples()[at];
        const double above = height - sea_level;
        if (shore < 0)
          height = static_cast<float>(sea_level + std::max({kQuay + 0.5 * shore, -12.0, -2 + 0.1 * shore}));
        const double least = polders ? polders->floor_at(at) : kQuay;
        if (shore >= 0 && shore < 200)
          height = static_cast<float>(sea_level + std::max(least, mix(std::min(above, kQuay + 0.6 * shore), above,
                                                                      smoothstep(40, 200, shore))));
      },
      context);

  if (inland) {
    const double lowest = place.coasts.empty() ? -kInfinity : sea_level;
    const auto is_dyked = [&](const std::vector<glm::ivec2>& samples) {
      return polders && std::ranges::any_of(samples, [&](glm::ivec2 at) { return polders->holds(at); }) &&
             std::ranges::none_of(samples, [&](glm::ivec2 at) { return polders->is_sea(at); });
    };
    add_channels(terrain.height, waters, painted_channels(*inland, terrain.height, lowest, is_dyked), context);
    if (polders) polders->restore_dykes(terrain.height, waters.dryness);
  }
  apply_waters(terrain, std::move(waters), place.bounds, context);
  if (polders && !terrain.water.empty()) polders->drain(terrain.water_level, terrain.height, terrain.shore);
  return terrain;
}

}  // namespace cardo
