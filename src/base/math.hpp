#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace cardo {

inline constexpr double kPi = 3.14159265358979323846;
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

constexpr double radians(double degrees) { return degrees * (kPi / 180); }
constexpr double square(double x) { return x * x; }
constexpr double saturate(double x) { return std::clamp(x, 0.0, 1.0); }
constexpr double mix(double from, double to, double share) { return from + (to - from) * share; }

/// 0 at `from`, 1 at `to`, eased between. `from` may be the greater.
constexpr double smoothstep(double from, double to, double x) {
  const double t = saturate((x - from) / (to - from));
  return t * t * (3 - 2 * t);
}

constexpr int floor_to_int(double x) {
  const int truncated = static_cast<int>(x);
  return truncated - static_cast<int>(x < truncated);
}
constexpr int ceil_to_int(double x) { return -floor_to_int(-x); }
constexpr int round_to_int(double x) { return floor_to_int(x + 0.5); }

/// The nearest whole millimetre of a length in metres.
inline double round_to_mm(double metres) { return std::floor(metres * 1000 + 0.5) / 1000; }

/// The C library's versions differ between systems in their last bits. These use only operations that IEEE 754
/// fixes, and are good to about 1e-12.
namespace portable {
double sin(double angle);
double cos(double angle);
/// Both, in little more than the time of one.
struct CosineAndSine {
  double cosine, sine;
};
CosineAndSine cos_and_sin(double angle);
double atan2(double y, double x);
double exp(double x);
/// `base` must not be negative.
double pow(double base, double exponent);
}  // namespace portable

inline double rise_per_metre(double degrees) {
  return portable::sin(radians(degrees)) / portable::cos(radians(degrees));
}

}  // namespace cardo
