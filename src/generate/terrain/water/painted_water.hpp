#pragma once

#include "base/image.hpp"
#include "generate/terrain/water/waters.hpp"

namespace cardo {

/// Metres to the edge of the water in a picture that covers the map, on the samples of `grid`; negative on water.
/// Blue is water if the picture has any, or else black is. What is transparent is land.
Field painted_shore(const Picture& picture, const Field& grid);

/// Levels for water that was painted on existing land, as `add_channels` takes them. Broad water is level, and narrow
/// water runs down towards its lowest point. None lies under `lowest`, unless `is_dyked` says so of its samples.
Waters painted_channels(const Field& shore, const Field& height, double lowest,
                        const std::function<bool(const std::vector<glm::ivec2>&)>& is_dyked = {});

}  // namespace cardo
