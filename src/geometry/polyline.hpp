#pragma once

#include <functional>
#include <span>
#include <vector>

#include "geometry/point.hpp"

namespace cardo {

/// An open line of at least two points, in metres. A station is a distance along it from its start.
using Polyline = std::vector<Vec2>;

Polyline metres(const std::vector<Point>& points);
/// Once round a ring, and back to its first point.
Polyline loop_of(const std::vector<Point>& ring);
/// Leaves out a point that lands on the one before it.
std::vector<Point> snap(const Polyline& line);

double length_of(const Polyline& line);
/// Measures no further than it must.
bool is_shorter_than(const Polyline& line, double size);
std::vector<double> stations_of(const Polyline& line);
Box bounds_of(const Polyline& line);
Polyline reversed(Polyline line);

struct Pose {
  Vec2 at;
  Vec2 heading;

  Vec2 offset(double ahead, double left) const { return at + heading * ahead + left_of(heading) * left; }
};

/// Stations outside the line give its ends.
Pose pose_at(const Polyline& line, double station);
inline Pose halfway_along(const Polyline& line) { return pose_at(line, length_of(line) / 2); }

/// The station of the point nearest to `at`.
double nearest_station(std::span<const Vec2> line, Vec2 at);
inline double nearest_station(const Polyline& line, Vec2 at) { return nearest_station(std::span(line), at); }

double distance_to_line(const Polyline& line, Vec2 at);

/// The part between two stations, `from` being the smaller.
Polyline slice(const Polyline& line, double from, double to);
/// Exactly those between each of two or more rising stations and the next, and far sooner for a long line.
std::vector<Polyline> slices(const Polyline& line, const std::vector<double>& stations);

/// Evenly spaced points, at most `step` apart, with both ends.
Polyline resample(const Polyline& line, double step);

/// The same line with points added until no segment is longer than `step`.
Polyline subdivide(const Polyline& line, double step);

/// Eases evenly spaced points towards their neighbours, `passes` times. The ends stay.
Polyline smooth(Polyline line, int passes);

/// Replaces each bend of over `least_turn` radians with a curve of about `radius`, or a tighter one where bends are
/// close.
Polyline round_bends(const Polyline& line, double least_turn, double radius);

/// Moves the line's ends, and the points between by a share that fades over 150 m at most.
Polyline shear(Polyline line, Vec2 start, Vec2 end);

/// Drops points that lie within `tolerance` of the rest (Douglas and Peucker, 1973).
Polyline simplify(const Polyline& line, double tolerance);

/// The parallel line `left` metres to the left, with mitred bends. For bends well under a right angle.
Polyline offset(const Polyline& line, double left);

/// Each segment's, with a length of 1.
Polyline headings_of(const Polyline& line);
/// `offset`, for a line that is offset again and again. `side` needs room for all its points. Returns how many it has.
std::size_t offset_into(std::span<Vec2> side, const Polyline& line, const Polyline& headings, double left);

/// The same with one point for each of the line's, so the inside of a tight bend may fold.
Polyline mitred(const Polyline& line, double left);
/// The counter-clockwise outline of a strip along the line, with square ends.
Polyline strip(const Polyline& line, double half_width);

/// The unbroken runs of a closed outline whose points pass the test and that are at least `least` metres long.
std::vector<Polyline> runs_where(Polyline outline, const std::function<bool(Vec2)>& test, double least);

/// The counter-clockwise outline of a regular polygon.
Polyline circle(Vec2 centre, double radius, int sides);

}  // namespace cardo
