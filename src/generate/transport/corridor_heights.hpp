#pragma once

#include "generate/transport/corridors.hpp"
#include "generate/transport/level_index.hpp"

namespace cardo {

/// All of a network's streets.
LevelIndex level_index_of(const Network& network, const City& city);

/// Takes each motorway, slip road and railway in turn over or under the streets and those before it, unless it has its
/// heights already. What cannot be done is left out, with a warning.
void set_heights(Corridors& corridors, const Network& streets, const City& city);

}  // namespace cardo
