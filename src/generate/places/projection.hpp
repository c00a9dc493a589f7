#pragma once

#include <optional>
#include <span>
#include <string>

#include "geometry/point.hpp"

namespace cardo {

/// Turns longitudes and latitudes into coordinates of another system, in place. Throws `InputError`.
void project_from_degrees(const std::string& system, std::span<Vec2> places);

/// The metres by which the sea stands above the WGS 84 ellipsoid at a longitude and latitude, from EGM96. Nothing if
/// PROJ or its grid is not installed.
std::optional<double> geoid_height_at(Vec2 degrees);

}  // namespace cardo
