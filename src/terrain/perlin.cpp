#include "terrain/perlin.hpp"

#include "base/noise.hpp"

namespace cardo {

void perlin_hills(Field& field, const TerrainSettings& settings, Random random, Context& context) {
  const Noise noise{random.bits32("noise"), settings.scale, settings.octaves, settings.persistence,
                    settings.lacunarity};
  std::vector<float> xs(field.columns());
  for (int column = 0; column < field.columns(); ++column) xs[column] = static_cast<float>(field.position(column, 0).x);
  context.parallel_for(field.rows(), [&](std::size_t index) {
    const int row = static_cast<int>(index);
    const std::span<float> values = field.samples().row(row);
    noise.fill_row(xs, field.position(0, row).y, values);
    // Squaring broadens the lowlands, where a town can stand, and keeps them above the water.
    for (float& value : values) value = static_cast<float>(square(0.6 + 0.7 * value));
  });
}

}  // namespace cardo
