#pragma once

#include <optional>

#include "geometry/point.hpp"

namespace cardo {

/// The share of the way from a to b, in [0, 1], that is nearest to `at`.
inline double nearest_share(Vec2 at, Vec2 a, Vec2 b) {
  const double size = dot(b - a, b - a);
  return size > 0 ? saturate(dot(at - a, b - a) / size) : 0;
}

inline Vec2 nearest_on_segment(Vec2 at, Vec2 a, Vec2 b) { return mix(a, b, nearest_share(at, a, b)); }
inline double distance_to_segment(Vec2 at, Vec2 a, Vec2 b) { return distance(at, nearest_on_segment(at, a, b)); }
inline double squared_distance_to_segment(Vec2 at, Vec2 a, Vec2 b) {
  return squared_length(at - nearest_on_segment(at, a, b));
}

/// The share of the way from a to b at which that segment crosses the one from c to d.
inline std::optional<double> crossing_share(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
  const double turn = cross(b - a, d - c);
  if (turn == 0) return std::nullopt;
  const auto is_off = [&](double share) { return turn > 0 ? share < 0 || share > turn : share > 0 || share < turn; };
  const double first = cross(c - a, d - c);
  if (is_off(first) || is_off(cross(c - a, b - a))) return std::nullopt;
  return first / turn;
}

/// Whether two segments have any point in common, exactly.
inline bool segments_meet(Point a, Point b, Point c, Point d) {
  if (std::max(a.x, b.x) < std::min(c.x, d.x) || std::max(c.x, d.x) < std::min(a.x, b.x) ||
      std::max(a.y, b.y) < std::min(c.y, d.y) || std::max(c.y, d.y) < std::min(a.y, b.y)) {
    return false;
  }
  const auto one_side = [](std::int64_t p, std::int64_t q) { return (p > 0 && q > 0) || (p < 0 && q < 0); };
  return !one_side(orientation(a, b, c), orientation(a, b, d)) && !one_side(orientation(c, d, a), orientation(c, d, b));
}

}  // namespace cardo
