#pragma once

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

/// A picture read as one value a pixel.
struct GreyImage {
  Grid<float> values;  ///< From 0 (black) to 1 (white). Row 0 is the top.
  int bits = 16;       ///< The depth at which it was stored.
};

}  // namespace cardo
