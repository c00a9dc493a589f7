#include "geometry/alignment.hpp"

#include "base/lists.hpp"

namespace cardo {

Pose Arc::at(double station) const {
  if (curvature == 0) return {start.offset(station, 0), start.heading};
  const Vec2 half = direction_at(curvature * station / 2);
  const Vec2 chord = turned(start.heading, half);
  return {start.at + chord * (2 * half.y / curvature), turned(chord, half)};
}

double length_of(const Alignment& line) {
  double sum = 0;
  for (const Arc& arc : line) sum += arc.length;
  return sum;
}

Pose pose_at(const Alignment& line, double station) {
  CARDO_ASSERT(!line.empty());
  if (station < 0) return Arc{line[0].start}.at(station);
  for (const Arc& arc : line) {
    if (station <= arc.length) return arc.at(station);
    station -= arc.length;
  }
  return Arc{line.back().end()}.at(station);
}

std::vector<Pose> poses_along(const Alignment& line, int steps) {
  const double step = length_of(line) / steps;
  std::vector<Pose> poses;
  poses.reserve(steps + 1);
  double passed = 0;
  for (int i = 0, arc = 0; i <= steps; ++i) {
    while (arc + 1 < count_of(line) && i * step > passed + line[arc].length) passed += line[arc++].length;
    poses.push_back(line[arc].at(i * step - passed));
  }
  return poses;
}

double sharpest_curvature(const Alignment& line) {
  double most = 0;
  for (const Arc& arc : line) most = std::max(most, std::abs(arc.curvature));
  return most;
}

Pose extend(Alignment& line, const Pose& from, double length, double curvature) {
  constexpr double kShortestArc = 1e-6;
  if (length < kShortestArc) return from;
  line.push_back({from, length, std::abs(curvature) * length < 1e-7 ? 0 : curvature});
  return line.back().end();
}

Alignment slice(const Alignment& line, double from, double to) {
  Alignment part;
  for (const Arc& arc : line) {
    const double start = std::max(from, 0.0);
    if (start < arc.length && to > start) extend(part, arc.at(start), std::min(to, arc.length) - start, arc.curvature);
    from -= arc.length;
    to -= arc.length;
  }
  return part;
}

Alignment reversed(const Alignment& line) {
  Alignment back;
  for (int i = count_of(line) - 1; i >= 0; --i) {
    const Pose end = line[i].end();
    back.push_back({{end.at, -end.heading}, line[i].length, -line[i].curvature});
  }
  return back;
}

Alignment offset(const Alignment& line, double left) {
  Alignment side;
  for (const Arc& arc : line) {
    const double scale = std::max(1 - left * arc.curvature, 1e-3);
    side.push_back({{arc.start.offset(0, left), arc.start.heading}, arc.length * scale, arc.curvature / scale});
  }
  return side;
}

double station_beside(const Alignment& line, double station, const Alignment& side) {
  CARDO_ASSERT(line.size() == side.size());
  double passed = 0;
  for (std::size_t i = 0; i < line.size() && station > 0; ++i) {
    passed += side[i].length * std::min(1.0, station / line[i].length);
    station -= line[i].length;
  }
  return passed;
}

namespace {

/// For each point, the metres along the line on each side of it that its rounding takes, and the angle that it turns.
std::vector<Vec2> roundings_of(const Polyline& line, double cut, double radius) {
  const int last = count_of(line) - 1;
  std::vector<Vec2> corners(line.size(), Vec2(0));
  std::vector<double> slopes(line.size());
  for (int i = 1; i < last; ++i) {
    corners[i].y = angle_between(line[i] - line[i - 1], line[i + 1] - line[i]);
    slopes[i] = rise_per_metre(std::min(std::abs(corners[i].y) / radians(2), 85.0)) + 1e-9;
    corners[i].x = std::max(2 * cut / slopes[i], radius * slopes[i]);
  }
  // A segment that is too short for both its corners gives them the same radius.
  const std::vector<Vec2> wanted = corners;
  for (int i = 1; i <= last; ++i) {
    const double size = distance(line[i - 1], line[i]);
    if (wanted[i - 1].x + wanted[i].x <= size) continue;
    const double share = size * slopes[i - 1] / (slopes[i - 1] + slopes[i]);
    const double first = std::min(wanted[i - 1].x, std::max(share, size - wanted[i].x));
    corners[i - 1].x = std::min(corners[i - 1].x, first);
    corners[i].x = std::min(corners[i].x, size - first);
  }
  return corners;
}

}  // namespace

Alignment rounded(const Polyline& line, double tolerance, double radius) {
  // Each corner moves out by half of what its rounding cuts off, so that the result runs as much outside as inside.
  const Polyline plain = simplify(line, 0.005);
  Polyline moved = plain;
  std::vector<Vec2> corners = roundings_of(plain, 2 * tolerance, radius);
  for (int i = 1; i + 1 < count_of(plain); ++i) {
    const Vec2 out = unit(unit(plain[i] - plain[i - 1]) - unit(plain[i + 1] - plain[i]));
    moved[i] += out * std::min(corners[i].x * std::abs(corners[i].y) / 8, 2 * tolerance);
  }
  corners = roundings_of(moved, 2 * tolerance, radius);
  Alignment made;
  for (int i = 1; i < count_of(moved); ++i) {
    const Pose from{moved[i - 1], unit(moved[i] - moved[i - 1])};
    const double size = distance(moved[i - 1], moved[i]);
    extend(made, {from.offset(corners[i - 1].x, 0), from.heading}, size - corners[i - 1].x - corners[i].x, 0);
    const auto [tangent, turn] = std::pair(corners[i].x, corners[i].y);
    const Vec2 half = direction_at(std::abs(turn) / 2);
    const double length = half.y < 1e-9 ? 2 * tangent : tangent * half.x / half.y * std::abs(turn);
    if (length > 0) extend(made, {from.offset(size - tangent, 0), from.heading}, length, turn / length);
  }
  return made;
}

}  // namespace cardo
