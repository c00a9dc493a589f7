#pragma once

#include <vector>

#include "generate/terrain/water/drainage.hpp"
#include "generate/terrain/water/waters.hpp"

namespace cardo {

/// A stream for each branch of the drainage that gathers `least_catchment` square metres. Each ends in the water, in
/// an earlier stream or at the map's edge. `waters` may hold lakes that the drainage runs through.
std::vector<Stream> trace_streams(const Drainage& drainage, const Waters& waters, double least_catchment,
                                  Random random);

/// The streams as `add_channels` takes them, on the samples of `grid`.
Waters channels_of(const std::vector<Stream>& streams, const Field& grid, Context& context);

}  // namespace cardo
