#pragma once

#include <cstdint>
#include <span>

namespace cardo {

/// Octaves of Perlin's gradient noise, summed and scaled to about [-1, 1].
struct Noise {
  std::uint32_t seed = 0;
  double wavelength = 100;  ///< Of the first octave, in the unit of the coordinates.
  int octaves = 1;
  double persistence = 0.5;  ///< Each octave's amplitude over the one before.
  double lacunarity = 2;     ///< Each octave's frequency over the one before.

  float at(double x, double y) const;

  /// Sets `row[i]` to the value at (`xs[i]`, `y`) with the processor's widest vectors. The bits equal those of `at`.
  void fill_row(std::span<const float> xs, double y, std::span<float> row) const;

  /// The same for scattered points. Their values may differ from those of `at` by rounding.
  void fill_points(std::span<const float> xs, std::span<const float> ys, std::span<float> values) const;
};

}  // namespace cardo
