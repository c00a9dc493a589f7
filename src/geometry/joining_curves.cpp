#include "geometry/joining_curves.hpp"

namespace cardo {
namespace {

/// Metres from the first pose on to where their tangents cross, and from there to the second.
Vec2 legs_of_corner(const Pose& from, const Pose& to) {
  const double sine = cross(from.heading, to.heading);
  if (std::abs(sine) < 0.02) return Vec2(0);
  return Vec2(cross(to.at - from.at, to.heading), cross(from.heading, to.at - from.at)) / sine;
}

/// The tangent of half the angle between their headings.
double half_tangent(const Pose& from, const Pose& to) {
  return std::abs(cross(from.heading, to.heading)) / (1 + dot(from.heading, to.heading));
}

Pose extend_to(Alignment& line, const Pose& from, Vec2 end) {
  const double half = angle_between(from.heading, end - from.at);
  const double length = distance(from.at, end) * (std::abs(half) < 1e-6 ? 1 : half / portable::sin(half));
  return length > 0 ? extend(line, from, length, 2 * half / length) : from;
}

/// Radians, from 0 to below a full turn, going left if `side` is 1 or right if it is -1.
double turn_between(Vec2 from, Vec2 to, double side) {
  const double angle = side * angle_between(from, to);
  return angle < -1e-7 ? angle + 2 * kPi : std::max(angle, 0.0);
}

}  // namespace

double widest_corner(const Pose& from, const Pose& to) {
  const Vec2 legs = legs_of_corner(from, to);
  return legs.x > 0 && legs.y > 0 ? std::min(legs.x, legs.y) / half_tangent(from, to) : 0;
}

Alignment corner_between(const Pose& from, const Pose& to, double radius) {
  const Vec2 legs = legs_of_corner(from, to) - radius * half_tangent(from, to);
  const double turn = angle_between(from.heading, to.heading);
  Alignment line;
  const Pose start = extend(line, from, legs.x, 0);
  extend(line, extend(line, start, radius * std::abs(turn), (turn > 0 ? 1 : -1) / radius), legs.y, 0);
  return line;
}

Alignment biarc_between(const Pose& from, const Pose& to) {
  const Vec2 chord = to.at - from.at;
  const double ahead = dot(chord, from.heading + to.heading);
  const double spread = 2 * (1 - dot(from.heading, to.heading));
  const double divisor = ahead + std::sqrt(std::max(0.0, square(ahead) + spread * squared_length(chord)));
  if (divisor < 1e-3) return {};
  const double tangent = squared_length(chord) / divisor;
  Alignment line;
  extend_to(line, extend_to(line, from, mix(from.offset(tangent, 0), to.offset(-tangent, 0), 0.5)), to.at);
  return line;
}

Alignment shortest_between(const Pose& from, const Pose& to, double radius) {
  Alignment best;
  double least = kInfinity;
  for (const Vec2 sides : {Vec2(1, 1), Vec2(-1, -1), Vec2(1, -1), Vec2(-1, 1)}) {
    const Vec2 centres = to.offset(0, sides.y * radius) - from.offset(0, sides.x * radius);
    const double aside = (sides.x - sides.y) * radius;
    if (squared_length(centres) < square(aside)) continue;
    const double straight = std::sqrt(squared_length(centres) - square(aside));
    const Vec2 heading = turned(unit(centres), unit({straight, aside}));
    const Vec2 arcs =
        radius * Vec2(turn_between(from.heading, heading, sides.x), turn_between(heading, to.heading, sides.y));
    if (arcs.x + straight + arcs.y >= least) continue;
    least = arcs.x + straight + arcs.y;
    best.clear();
    extend(best, extend(best, extend(best, from, arcs.x, sides.x / radius), straight, 0), arcs.y, sides.y / radius);
  }
  return best;
}

}  // namespace cardo
