#pragma once

#include <vector>

#include "geometry/polygon.hpp"

namespace cardo {

bool is_convex(const Ring& ring);

/// The polygon itself if it is convex, or else triangles between its corners.
std::vector<Ring> convex_pieces(const Polygon& polygon);

}  // namespace cardo
