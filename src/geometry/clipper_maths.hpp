#pragma once

#include "base/math.hpp"
#include "base/portable_sort.hpp"

// The build has Clipper call these in place of the standard library's, which differ between platforms.
namespace cardo::for_clipper {

using portable::cos;
using portable::sin;
using portable::sort;

/// A line that doubles back turns by the sign of a zero.
inline double atan2(double y, double x) { return std::copysign(portable::atan2(std::abs(y), x), y); }
inline double acos(double x) { return portable::atan2(std::sqrt((1 - x) * (1 + x)), x); }
inline double tan(double angle) { return sin(angle) / cos(angle); }

}  // namespace cardo::for_clipper
