#pragma once

#include <span>

#include "base/math.hpp"
#include "base/setting.hpp"

// Cubics that pass through their samples, are smooth in slope, and never overshoot (Hyman, 1983).
namespace cardo {

/// The slope at a sample, given those of the straight lines to its neighbours.
inline double monotone_slope(double before, double after) {
  if (before * after <= 0) return 0;
  const double limit = 3 * std::min(std::abs(before), std::abs(after));
  return std::clamp((before + after) / 2, -limit, limit);
}

/// The cubic with these values and slopes at `t` of 0 and 1.
constexpr double hermite(double from, double to, double from_slope, double to_slope, double t) {
  const double rise = to - from;
  return from + t * (from_slope + t * (3 * rise - 2 * from_slope - to_slope + t * (from_slope + to_slope - 2 * rise)));
}

/// The curve through at least two points in rising order of x. It runs straight on beyond the outer ones.
double curve_at(std::span<const Coordinates> points, double x);

}  // namespace cardo
