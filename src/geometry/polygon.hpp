#pragma once

#include <vector>

#include "geometry/point.hpp"

namespace cardo {

/// A closed outline whose first point is not repeated. Its inside is on its left.
using Ring = std::vector<Point>;

/// A counter-clockwise outer ring, then any clockwise holes.
using Polygon = std::vector<Ring>;

/// Square metres; negative for a clockwise ring.
double area_of(const Ring& ring);
double area_of(const Polygon& polygon);
double perimeter_of(const Ring& ring);
Vec2 centroid_of(const Ring& ring);
Box bounds_of(const Ring& ring);
Box bounds_of(const std::vector<Ring>& rings);
Ring ring_of(const Box& box);

/// Exact. A point on the boundary may count either way.
bool contains(const Ring& ring, Point point);
bool contains(const Polygon& polygon, Point point);

/// The multiples of `spacing`, each way, that are inside; row by row from the south.
std::vector<Vec2> grid_inside(const Polygon& polygon, double spacing);

/// So many metres in from the middle of its longest edge.
Point point_inside(const Ring& ring, double depth);

/// Metres to the nearest edge, from inside or outside.
double distance_to_boundary(const Ring& ring, Vec2 at);

/// Whether every ring has an area and the right direction, and no edge touches any but its two neighbours.
bool is_valid(const Polygon& polygon);

/// Makes a polygon of each counter-clockwise ring, and gives each clockwise ring to the smallest one around it.
/// The rings must not cross.
std::vector<Polygon> nest_rings(std::vector<Ring> rings);

}  // namespace cardo
