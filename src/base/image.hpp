#pragma once

#include <array>
#include <cstdint>

#include "base/grid.hpp"

namespace cardo {

struct Pixel {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
  std::uint8_t alpha = 255;

  bool operator==(const Pixel&) const = default;
};

/// Row 0 is the top.
using Image = Grid<Pixel>;

/// A user's picture, upright, with its stored values stretched to 16 bits. Row 0 is the top.
struct Picture {
  static constexpr int kFull = 65535;

  Grid<std::uint16_t> samples;  ///< Each pixel's channels, side by side.
  int channels = 1;             ///< Grey, grey and alpha, RGB, or RGB and alpha.
  double error = 0;             ///< How far a value may be from the true one, as a share of the range; 0 for 16 bits.
  bool lossy = false;           ///< It may ring around sharp edges.

  int columns() const { return samples.columns() / channels; }
  int rows() const { return samples.rows(); }

  /// Red, green, blue and alpha.
  std::array<int, 4> colour(int column, int row) const {
    const std::uint16_t* pixel = &samples(column * channels, row);
    const int alpha = channels % 2 == 0 ? pixel[channels - 1] : kFull;
    if (channels < 3) return {pixel[0], pixel[0], pixel[0], alpha};
    return {pixel[0], pixel[1], pixel[2], alpha};
  }

  /// From 0 to 1, with the weights of ITU-R BT.601.
  double brightness(int column, int row) const {
    const auto [red, green, blue, alpha] = colour(column, row);
    return (299 * red + 587 * green + 114 * blue) / (1000.0 * kFull);
  }
};

}  // namespace cardo
