#pragma once

#include <vector>

#include "geometry/polygon.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

/// A convex, counter-clockwise outline in metres. Empty when nothing is left of it.
using Convex = std::vector<Vec2>;

Ring convex_hull(const std::vector<Point>& points);
/// Whether a simple ring turns left at every corner.
bool is_convex(const Ring& ring);
/// On the grid.
Polygon polygon_of(const Polyline& outline);
double area_of(const Convex& shape);
/// The mean of the corners.
Vec2 middle_of(const Convex& shape);

/// The part where dot(p, `normal`) is at least `least`.
Convex keep_beyond(Convex shape, Vec2 normal, double least);

/// Moves every side inwards.
Convex inset(const Convex& shape, double distance);

/// Whether more than `area` square metres are left when every side moves `distance` inwards.
bool has_core(const Convex& shape, double distance, double area);

/// The outline that is left when a notch is cut from one side or corner of a shape. Empty if the notch misses the
/// shape's sides, or cuts it in two or more places.
Polyline notched(const Convex& shape, const Convex& notch);

/// The rectangle from `ahead_from` to `ahead_to` along a pose's heading, and from `left_from` to `left_to` beside it.
Convex rectangle(const Pose& pose, double ahead_from, double ahead_to, double left_from, double left_to);

struct OrientedBox {
  Vec2 centre;
  Vec2 axis;      ///< Along the longer side.
  double length;  ///< The longer side.
  double width;
};

/// The box of least area around a ring that does not cross itself.
OrientedBox smallest_box(const Ring& ring);

/// A large convex part of `start` that is inside `ring` and holds `seed`, which must be inside both.
Convex convex_part(const Ring& ring, const Convex& start, Vec2 seed);

}  // namespace cardo
