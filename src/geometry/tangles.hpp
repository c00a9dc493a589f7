#pragma once

#include <utility>
#include <vector>

#include "geometry/clip.hpp"

// Measures of the work that clipping some lines would take, which are far quicker than clipping them.
namespace cardo {

/// Each has its western end first.
using Segments = std::vector<std::pair<Point, Point>>;

/// Ring by ring, each with its closing edge last.
Segments segments_of(const Region& rings);

/// The mean number of edges that a line through a corner crosses, along whichever axis gives more. A sweep takes about
/// this many steps for each corner.
double jaggedness_of(const Segments& edges);

/// Whether edges cross each other more than `most` times. Touching does not count. It takes one sweep.
bool cross_more_than(Segments edges, int most);

}  // namespace cardo
