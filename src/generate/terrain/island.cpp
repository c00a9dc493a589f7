#include "generate/terrain/island.hpp"

#include "base/noise.hpp"

namespace cardo {

double island_falloff(double x, double a, double b) {
  x = saturate(x);
  const double inner = portable::pow(x, a);
  return inner / (inner + portable::pow(b - b * x, a));
}

Field shape_island(Field& hills, const TerrainSettings& settings, Random random) {
  const Vec2 half = hills.bounds().size() / 2.0;
  const Noise bays{random.bits32("bays"), 0.8, 4, 0.45};
  Field falloff(hills.bounds(), 3 * hills.spacing().x);
  falloff.fill([&](Vec2 place) {
    // Between a circle and the map's square. The bays die out towards the edge, which is always sea.
    const Vec2 at = place / half;
    const double rim = std::max(std::abs(at.x), std::abs(at.y));
    const double x = mix(length(at), rim, 0.25) * (1.02 + 0.62 * bays.at(at.x, at.y));
    return island_falloff(mix(x, std::max(x, 1.0), smoothstep(0.8, 1, rim)), settings.island_a, settings.island_b);
  });
  Field land = hills;
  hills.for_each_sample([&](glm::ivec2 at, float& hill) {
    const double fall = falloff.smooth_at(hills.position(at.x, at.y));
    land.samples()[at] = static_cast<float>(0.4 + 0.45 * saturate(hill) - fall);
    hill *= static_cast<float>(1 - fall);
  });
  land.soften(12);
  return distance_to_level(land, 0, length(half));
}

}  // namespace cardo
