#pragma once

#include <vector>

#include "gameplay/feature.hpp"
#include "geometry/globe.hpp"

namespace cardo {

/// A feature's `parts` in longitudes within 180 degrees, latitudes and heights. GeoJSON's shapes may not cross the
/// antimeridian, so a line or area that does is cut there into several.
std::vector<std::vector<Track>> shapes_in_degrees(const Feature& feature, const Globe& globe);

}  // namespace cardo
