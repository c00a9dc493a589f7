#pragma once

#include "detail/streets/junctions.hpp"

namespace cardo {

/// The edge lines and lane lines of a motorway or slip road, and the bars in a gore. Each is convex and short.
Region motorway_markings(int street, const Junctions& junctions);

}  // namespace cardo
