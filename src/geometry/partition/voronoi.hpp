#pragma once

#include <vector>

#include "geometry/convex.hpp"

namespace cardo {

/// For each site, the part of the box that is nearer to it than to any other. `spacing` is about the distance between
/// sites, and only affects the speed.
std::vector<Convex> voronoi_cells(const std::vector<Vec2>& sites, const Box& box, double spacing);

/// The pairs of sites, less than `longest` apart, that have no other site in the circle between them (Gabriel and
/// Sokal, 1969). They are in order.
std::vector<std::pair<int, int>> gabriel_graph(const std::vector<Vec2>& sites, double longest);

}  // namespace cardo
