#include "model/derived/biomes.hpp"

namespace cardo {

namespace {

/// The slope of a hillside is measured between points up to this many metres to each side.
constexpr double kHillsideProbe = 30;

}  // namespace

Biomes::Biomes(const City& city)
    : terrain_(&*city.terrain),
      settings_(&city.recipe.biomes),
      offset_(place_of(city.recipe.terrain.offset) + city.terrain->origin()),
      rock_slope_(rise_per_metre(settings_->rock_slope)),
      snow_slope_(rise_per_metre(settings_->snow_slope)),
      dampness_{city.world_random("biomes").bits32("dampness"), 520, 3},
      fringe_{city.world_random("biomes").bits32("fringe"), 75, 2} {}

Box Biomes::reach_of(const Box& box, const Terrain& terrain) {
  const Box& land = terrain.wide_height().bounds();
  Box reach = box.grown(kHillsideProbe);
  // Every place near the edge has the probe of one further in.
  for (const int axis : {0, 1}) {
    if (reach.low[axis] <= land.low[axis] + kHillsideProbe) reach.low[axis] = land.low[axis];
    if (reach.high[axis] >= land.high[axis] - kHillsideProbe) reach.high[axis] = land.high[axis];
  }
  return reach;
}

Habitat Biomes::at(Vec2 place, double height) const {
  // Moving a probe in from the map's edge keeps both of its ends on the land.
  const Field& land = terrain_->wide_height();
  const auto gradient = [&](double reach) { return land.gradient(land.bounds().grown(-reach).nearest(place), reach); };
  return at(place, height, gradient(5), gradient(std::min(kHillsideProbe, length(terrain_->bounds().size()) / 20)));
}

Habitat Biomes::at(Vec2 place, double height, Vec2 gradient, Vec2 hillside) const {
  const double beyond = std::max(0.0, -terrain_->bounds().depth_of(place)) / 3;
  const double shore = terrain_->shore.at(place) + beyond;
  const double from_damp = terrain_->first_shore ? terrain_->first_shore->at(place) + beyond : shore;
  const BiomeSettings& limits = *settings_;
  const auto past = [&](double value, double limit, double width) {
    width = width * limits.blend + 1e-6;
    return smoothstep(limit - width, limit + width, value);
  };
  const Vec2 at = place + offset_;
  const double fringe = fringe_.at(at.x, at.y) * std::min(1.0, limits.blend);
  const double slope = length(gradient) * (1 + 0.25 * fringe);
  // The sun is in the south, so a slope that falls to the north is colder and damper.
  const double shade = std::clamp(-(gradient.y + hillside.y), -1.0, 1.0);
  const double felt = height + limits.aspect * shade + 40 * fringe;

  Habitat habitat{.height = height};
  habitat.chill = smoothstep(limits.tree_line - 160, limits.tree_line + 20, felt);
  // Steep land holds its trees, since nobody has cleared it.
  const double variation = 0.6 * dampness_.at(at.x, at.y) + 0.16 * fringe +
                           0.5 * smoothstep(0.05, 0.3, length(hillside)) + 0.0015 * limits.aspect * shade;
  habitat.moisture = limits.moisture * (1 + variation) + 0.17 * smoothstep(130, 10, from_damp);

  const double cliff = past(slope, rock_slope_, 0.12);
  const double snow = past(felt, limits.snow_line, 18) * (1 - past(slope, snow_slope_, 0.1)) * (1 - cliff);
  const double rock = std::max(cliff, past(felt, std::min(limits.rock_line, limits.snow_line), 28)) * (1 - snow);
  double beach = 0;
  if (shore < 110 && limits.sand_height > 0) {
    const double above = (height - terrain_->water_level.at(place)) * (1 + 0.5 * fringe);
    beach = (1 - past(above, limits.sand_height, 0.35)) * smoothstep(70, 45, terrain_->waterfront.at(place));
  }
  const double soil = 1 - snow - rock;
  const double sand = soil * std::max(beach, 1 - past(habitat.moisture, limits.sand_moisture, 0.05));
  const double forest =
      (soil - sand) * past(habitat.moisture, limits.forest_moisture, 0.04) * (1 - past(felt, limits.tree_line, 25));
  habitat.weights = {sand, std::max(0.0, soil - sand - forest), forest, rock, snow};
  return habitat;
}

}  // namespace cardo
