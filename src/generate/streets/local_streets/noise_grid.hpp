#pragma once

#include <vector>

#include "generate/streets/graph/lattice.hpp"

namespace cardo {

/// The x of each road that runs north and south, from the west. Each is in the middle of a 10 m cell.
std::vector<double> noise_grid_columns(const City& city, const StreetStyle& style);

/// The rows that cross streets may take: every third cell, which leaves room between their junctions.
inline constexpr Lattice kNoiseGridRows{{-5e5, 5}, {1, 0}, {1e6, 30}};

}  // namespace cardo
