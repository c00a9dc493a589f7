#pragma once

#include "geometry/clip.hpp"

namespace cardo {

/// The square metres that lie in both, to the square millimetre, at a small part of the cost of an `intersection`.
/// A place counts as often as the rings of the one wind around it, times those of the other.
double shared_area(const Region& a, const Region& b);

/// The same region within a box, with fewer corners outside it. Unlike `crop`, it moves no edge that meets the box.
Region thinned_outside(const Region& region, const Box& box);

}  // namespace cardo
