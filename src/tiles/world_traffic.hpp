#pragma once

#include "gameplay/traffic/traffic.hpp"
#include "tiles/tile_cache.hpp"

namespace cardo {

/// The greatest radius of a focus in the endless world.
inline constexpr double kWidestWorldFocus = 2000;

/// The provinces that a traffic needs for a focus. Those that it has are kept until they are well out of reach.
Traffic::Cities provinces_round(Vec2 centre, double radius, Traffic::Cities held, const World& world, TileCache& cache,
                                Context& context);

}  // namespace cardo
