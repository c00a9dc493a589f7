#include "generate/terrain/hills/hill_method.hpp"

namespace cardo {

Grid<float> perlin_hills(const Places& places, const TerrainSettings& settings, Random random, Context& context) {
  const Noise noise{random.bits32("noise"), settings.scale, settings.octaves, settings.persistence,
                    settings.lacunarity};
  return places.map_rows(context, [&](int row, std::span<float> values) {
    places.sample(noise, row, values);
    for (float& value : values) value = hill_from(value);
  });
}

}  // namespace cardo
