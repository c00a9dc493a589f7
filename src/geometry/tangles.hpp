#pragma once

#include "geometry/clip.hpp"

// Measures of the work that clipping some rings would take, which are far quicker than clipping them.
namespace cardo {

/// The mean number of edges that a line through a corner crosses, along whichever axis gives more. A sweep takes about
/// this many steps for each corner.
double jaggedness_of(const Region& rings);

/// Whether edges cross each other more than `most` times. Touching does not count. It takes one sweep.
bool cross_more_than(const Region& rings, int most);

}  // namespace cardo
