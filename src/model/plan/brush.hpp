#pragma once

#include "geometry/long_line.hpp"

namespace cardo {

/// The land within a radius of a point or a line.
struct Brush {
  LongLine line;  ///< For a point, both ends are the same.
  double radius = 0;

  Box box() const { return line.bounds().grown(radius); }
  /// Metres to its edge; negative inside.
  double distance_to(Vec2 place) const { return line.distance_to(place) - radius; }
};

/// Paint that lies over earlier paint.
struct BrushStroke {
  Brush brush;
  double value = 0;
};

}  // namespace cardo
