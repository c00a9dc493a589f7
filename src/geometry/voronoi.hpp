#pragma once

#include <vector>

#include "geometry/convex.hpp"

namespace cardo {

/// For each site, the part of the box that is nearer to it than to any other. `spacing` is about the distance between
/// sites, and only affects the speed.
std::vector<Convex> voronoi_cells(const std::vector<Vec2>& sites, const Box& box, double spacing);

}  // namespace cardo
