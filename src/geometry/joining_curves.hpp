#pragma once

#include "geometry/alignment.hpp"

// Smooth lines from one pose to another. Each is empty if there is none of its kind.
namespace cardo {

/// The radius of the widest arc that touches the tangents of both poses between them; 0 if there is none.
double widest_corner(const Pose& from, const Pose& to);
/// Straight, round the corner that their tangents make, and straight again. `radius` is at most the widest.
Alignment corner_between(const Pose& from, const Pose& to, double radius);

/// Two arcs with tangents of equal length (Bolton, 1975).
Alignment biarc_between(const Pose& from, const Pose& to);

/// The shortest that is an arc of this radius, a straight, and another such arc (Dubins, 1957).
Alignment shortest_between(const Pose& from, const Pose& to, double radius);

}  // namespace cardo
