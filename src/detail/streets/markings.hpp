#pragma once

#include "detail/lanes/approach.hpp"

namespace cardo {

/// The paint on a street: lane lines, edge lines, arrows, crossings and stop lines.
Region markings_of(int street_index, const Junctions& junctions);

/// Whether a change to one of its junctions may move paint or a median that is far from that junction. `widest` is the
/// greatest width of the streets that it meets.
bool is_marked_as_a_whole(const Street& street, double widest, const Districts& districts);

/// A median this many metres wide has grass and trees.
inline constexpr double kPlantedMedian = 2.5;

/// The centre line of a street's raised median; empty if it has none.
Polyline median_of(int street_index, const Junctions& junctions);

}  // namespace cardo
