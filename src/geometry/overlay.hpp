#pragma once

#include <vector>

#include "geometry/polyline.hpp"

namespace cardo {

/// Closed outlines in metres, whose first points are not repeated. They cover what they wind around, counter-clockwise
/// in sum, and may overlap and cross.
using Loops = std::vector<Polyline>;

/// Which part of one area to keep: that outside another, or inside it.
enum class Keep : std::uint8_t { Outside, Inside };

struct Overlaid {
  Loops loops;                ///< They do not cross.
  bool is_unchanged = false;  ///< They are just those that were given as the whole.
};

/// Each corner first moves by up to 0.02 mm, so that edges only ever cross. That leaves no special cases, and makes it
/// many times as fast as exact clipping. But where two edges lay on each other, a hairline of either side may be left.
Overlaid overlay(const Loops& whole, const Loops& other, Keep keep);
Overlaid overlay(const Loops& whole, const std::vector<const Polyline*>& other, Keep keep);

}  // namespace cardo
