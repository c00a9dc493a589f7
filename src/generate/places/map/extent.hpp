#pragma once

#include "model/plan/real_map.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// Whether the file declares bounds that can be believed.
bool has_bounds(const RealMap& map);

/// The part of a map to build, in its own longitudes and latitudes: its bounds, or else its town, cropped to `osm.box`.
/// Throws `InputError` if that is nothing.
Box extent_of(const RealMap& map, const OsmSettings& settings);

}  // namespace cardo
