#pragma once

#include <vector>

#include "geometry/polygon.hpp"

namespace cardo {

bool never_turns_right(const Ring& ring);

/// The polygon itself if it is convex, or else triangles between its corners.
std::vector<Ring> convex_pieces(const Polygon& polygon);

/// Joins convex pieces that share an edge wherever the result is convex too (Hertel and Mehlhorn, 1983).
std::vector<Ring> merged_while_convex(std::vector<Ring> pieces);

}  // namespace cardo
