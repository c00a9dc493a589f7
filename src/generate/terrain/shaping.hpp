#pragma once

#include "base/setting.hpp"
#include "generate/terrain/water/waters.hpp"

namespace cardo {

/// Passes the heights above `base` through the curve, for which 0 is `base` and 1 the summit.
void apply_curve(Field& height, const Curve& curve, double base);

/// Stretches or squashes the land so that its summit is at `summit`. The banks of the water stay, as does flat land.
/// Throws `InputError` if that is lower than they are.
void scale_to_summit(Field& height, const Waters& waters, double summit);

}  // namespace cardo
