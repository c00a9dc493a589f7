#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include <compare>
#include <cstdint>

#include "base/assert.hpp"
#include "base/math.hpp"

namespace cardo {

/// A position or direction in metres, for arithmetic: x east, y north.
using Vec2 = glm::dvec2;

/// A position on the millimetre grid, where the plan is stored and predicates are exact.
struct Point {
  std::int32_t x = 0;
  std::int32_t y = 0;

  auto operator<=>(const Point&) const = default;
};

/// Metres from the origin that the grid reaches each way.
inline constexpr double kGridReach = 2'147'000;

inline Point snap(Vec2 at) {
  CARDO_ASSERT(std::abs(at.x) <= kGridReach && std::abs(at.y) <= kGridReach);
  return {round_to_int(at.x * 1000), round_to_int(at.y * 1000)};
}
inline Vec2 metres(Point point) { return {point.x * 0.001, point.y * 0.001}; }

/// Both coordinates in one number, to key a random draw or an id.
inline std::uint64_t key_of(Point point) {
  return (static_cast<std::uint64_t>(static_cast<std::uint32_t>(point.x)) << 32U) | static_cast<std::uint32_t>(point.y);
}

/// Twice the signed area of a triangle, exactly: positive when c is left of the line from a to b.
inline std::int64_t orientation(Point a, Point b, Point c) {
  return (std::int64_t{b.x} - a.x) * (std::int64_t{c.y} - a.y) - (std::int64_t{b.y} - a.y) * (std::int64_t{c.x} - a.x);
}

inline double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
inline Vec2 left_of(Vec2 direction) { return {-direction.y, direction.x}; }
inline Vec2 mix(Vec2 from, Vec2 to, double share) { return from + (to - from) * share; }

inline double squared_length(Vec2 vector) { return vector.x * vector.x + vector.y * vector.y; }

/// Whether the cosine of the angle between two vectors is over `cosine`, which is positive. It takes no root.
inline bool are_aligned(Vec2 a, Vec2 b, double cosine) {
  const double product = a.x * b.x + a.y * b.y;
  return product * std::abs(product) > cosine * cosine * squared_length(a) * squared_length(b);
}

/// Length 1; east for a zero vector.
inline Vec2 unit(Vec2 vector) {
  const double size = length(vector);
  return size > 0 ? vector / size : Vec2(1, 0);
}

/// The direction `angle` radians counter-clockwise from east.
inline Vec2 direction_at(double angle) {
  const auto [cosine, sine] = portable::cos_and_sin(angle);
  return {cosine, sine};
}

/// The product as complex numbers: `vector` turned by the angle of `turn`.
inline Vec2 turned(Vec2 vector, Vec2 turn) { return vector * turn.x + left_of(vector) * turn.y; }

/// Radians from one direction to another, in [-pi, pi], positive to the left.
inline double angle_between(Vec2 from, Vec2 to) { return portable::atan2(cross(from, to), dot(from, to)); }

/// A rectangle along the axes, in metres. Empty until it includes a point.
struct Box {
  Vec2 low{kInfinity, kInfinity};
  Vec2 high{-kInfinity, -kInfinity};

  bool operator==(const Box&) const = default;

  static Box around(Vec2 centre, double radius) { return {centre - radius, centre + radius}; }
  static Box between(Vec2 a, Vec2 b) { return {min(a, b), max(a, b)}; }

  /// One of the squares that tile the plane. Square (0, 0) starts at the origin.
  static Box square(glm::ivec2 index, double side) { return {Vec2(index) * side, (Vec2(index) + 1.0) * side}; }

  void include(Vec2 at) {
    low = min(low, at);
    high = max(high, at);
  }
  void include(const Box& box) {
    low = min(low, box.low);
    high = max(high, box.high);
  }
  Box grown(double margin) const { return {low - margin, high + margin}; }
  Vec2 size() const { return high - low; }
  Vec2 centre() const { return (low + high) / 2.0; }
  Vec2 nearest(Vec2 at) const { return clamp(at, low, high); }
  /// The part of it inside `limits`. If there is none, a box with no area on their side.
  Box cut_to(const Box& limits) const { return {limits.nearest(low), limits.nearest(high)}; }
  /// 0 if they meet.
  double gap_to(const Box& other) const { return length(max(max(low - other.high, other.low - high), Vec2(0))); }
  /// The distance to the nearest side; negative outside.
  double depth_of(Vec2 at) const { return std::min({at.x - low.x, at.y - low.y, high.x - at.x, high.y - at.y}); }
  /// The upper sides are left out, so boxes that tile the plane share no point.
  bool contains(Vec2 at) const { return at.x >= low.x && at.y >= low.y && at.x < high.x && at.y < high.y; }
  /// Its sides count.
  bool holds(const Box& other) const { return depth_of(other.low) >= 0 && depth_of(other.high) >= 0; }
  bool meets(const Box& other) const {
    return low.x <= other.high.x && low.y <= other.high.y && other.low.x <= high.x && other.low.y <= high.y;
  }
};

}  // namespace cardo
