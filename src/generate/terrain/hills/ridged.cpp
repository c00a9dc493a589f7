// Musgrave's ridged multifractal: each octave is folded into crests, and counts for less in the valleys of the last.
#include "base/math.hpp"
#include "generate/terrain/hills/hill_method.hpp"

namespace cardo {

Grid<float> ridged_hills(const Places& places, const TerrainSettings& settings, Random random, Context& context) {
  return places.map_rows(context, [&](int row, std::span<float> values) {
    std::vector<float> octave(values.size());
    std::vector<double> weights(values.size(), 1);
    double wavelength = 1.4 * settings.scale;
    double amplitude = 1;
    double total = 0;
    for (int i = 0; i < settings.octaves; ++i) {
      places.sample({random.bits32(i), wavelength}, row, octave);
      for (std::size_t k = 0; k < values.size(); ++k) {
        // The constant rounds the fold over a few metres, so that it does not saw against the grid.
        const double crest = square(saturate(1 - 1.25 * std::sqrt(square(octave[k]) + 0.0004))) * weights[k];
        values[k] += static_cast<float>(amplitude * crest);
        weights[k] = saturate(0.15 + 1.5 * crest);
      }
      total += amplitude;
      amplitude *= settings.persistence;
      wavelength /= settings.lacunarity;
    }
    for (float& value : values) value = static_cast<float>(value / total);
  });
}

}  // namespace cardo
