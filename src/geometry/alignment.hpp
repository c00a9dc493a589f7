#pragma once

#include <vector>

#include "geometry/polyline.hpp"

namespace cardo {

/// Part of a circle, or a straight line.
struct Arc {
  Pose start;
  double length = 0;
  double curvature = 0;  ///< Radians to the left for each metre.

  Pose at(double station) const;
  Pose end() const { return at(length); }
};

/// A smooth line, as roads are drawn: each arc starts where the last one ends, with the same heading.
using Alignment = std::vector<Arc>;

double length_of(const Alignment& line);
/// Stations outside it lie on its tangents.
Pose pose_at(const Alignment& line, double station);
/// So many equal steps, with both ends.
std::vector<Pose> poses_along(const Alignment& line, int steps);
/// Without its sign.
double sharpest_curvature(const Alignment& line);

/// Adds an arc that carries on from a pose, unless it has no length. Returns where it ends.
Pose extend(Alignment& line, const Pose& from, double length, double curvature);

Alignment slice(const Alignment& line, double from, double to);
Alignment reversed(const Alignment& line);
/// `left` must be less than the radius of each bend to that side.
Alignment offset(const Alignment& line, double left);

/// The station on one of its offsets that is beside a station of a line.
double station_beside(const Alignment& line, double station, const Alignment& side);

/// Rounds each corner of a line, and strays about `tolerance` from it; or more, where it would else bend more tightly
/// than `radius` and has the room not to.
Alignment rounded(const Polyline& line, double tolerance, double radius);

}  // namespace cardo
