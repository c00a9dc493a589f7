#pragma once

#include "base/setting.hpp"
#include "geometry/point.hpp"

namespace cardo {

/// A setting's pair of numbers, for arithmetic.
inline Vec2 place_of(const Coordinates& at) { return {at.x, at.y}; }

}  // namespace cardo
