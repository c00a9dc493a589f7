#pragma once

#include <vector>

#include "base/random.hpp"
#include "geometry/convex.hpp"

namespace cardo {

/// The quads and triangles that a convex shape was cut into, and the two ends of each cut, in order.
struct Division {
  std::vector<Convex> shapes;
  std::vector<Polyline> cuts;
};

/// Any convex shape.
Division into_quads_and_triangles(const Convex& shape);

/// Cuts a quad or triangle into so many quads and triangles. A triangle must keep one, and a quad cannot become one.
Division divide(const Convex& shape, int quads, int triangles, Random random);

}  // namespace cardo
