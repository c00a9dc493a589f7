#pragma once

#include "geometry/polyline.hpp"

namespace cardo {

/// The land within a radius of a point or a line.
struct Brush {
  Polyline line;  ///< For a point, both ends are the same.
  double radius = 0;

  Box box() const { return bounds_of(line).grown(radius); }
  /// Metres to its edge; negative inside.
  double distance_to(Vec2 place) const { return distance_to_line(line, place) - radius; }
};

/// Paint that lies over earlier paint.
struct BrushStroke {
  Brush brush;
  double value = 0;
};

}  // namespace cardo
