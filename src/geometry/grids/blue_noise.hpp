#pragma once

#include <vector>

#include "base/random.hpp"
#include "geometry/point.hpp"

namespace cardo {

/// The points inside `box` of an endless, even scatter with no rows in it: about one to `spacing` squared, and none
/// nearer to another than `kBlueNoiseGap` times `spacing`. The points do not depend on the box.
std::vector<Vec2> blue_noise(const Box& box, double spacing, Random random);

inline constexpr double kBlueNoiseGap = 0.8;

/// Does now the work that the first call would do.
void prepare_blue_noise();

}  // namespace cardo
