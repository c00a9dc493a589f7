// Worley's cellular noise (1996): bowls around scattered points, which meet in ridges.
#include "generate/terrain/hills/hill_method.hpp"
#include "geometry/point.hpp"

namespace cardo {
namespace {

/// The squared distance to the nearest of one point in each unit square.
double bowl_at(Vec2 at, Random random) {
  const glm::ivec2 own(floor_to_int(at.x), floor_to_int(at.y));
  double least = kInfinity;
  for (int y = own.y - 1; y <= own.y + 1; ++y) {
    const Random row = random.with(y);
    for (int x = own.x - 1; x <= own.x + 1; ++x) {
      const std::uint64_t bits = row.bits(x);
      // The margin keeps the nearest point among these nine squares.
      const Vec2 within = 0.17 + Vec2(bits >> 48U, bits & 0xffffU) * (0.66 / 65536);
      const Vec2 gap = Vec2(x, y) + within - at;
      least = std::min(least, dot(gap, gap));
    }
  }
  return least;
}

}  // namespace

Grid<float> worley_hills(const Places& places, const TerrainSettings& settings, Random random, Context& context) {
  return places.map_rows(context, [&](int row, std::span<float> values) {
    double frequency = 1 / settings.scale;
    double amplitude = 1;
    double total = 0;
    for (int i = 0; i < settings.octaves; ++i) {
      const Random octave = random.with(i);
      const Vec2 scale = direction_at(octave.range("turn", 0, 2 * kPi)) * frequency;
      const Vec2 shift(octave.unit("x"), octave.unit("y"));
      for (int column = 0; column < places.columns(); ++column) {
        const Vec2 at = turned(places.at(column, row), scale) + shift;
        values[column] += static_cast<float>(amplitude * bowl_at(at, octave));
      }
      total += amplitude;
      amplitude *= 0.7 * settings.persistence;  // Its creases make each layer steeper than Perlin's.
      frequency *= settings.lacunarity;
    }
    for (float& value : values) value = static_cast<float>(1.9 * value / total);
  });
}

}  // namespace cardo
