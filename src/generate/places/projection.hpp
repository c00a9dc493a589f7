#pragma once

#include <span>
#include <string>

#include "geometry/point.hpp"

namespace cardo {

/// Turns longitudes and latitudes into coordinates of another system, in place. Throws `InputError`.
void project_from_degrees(const std::string& system, std::span<Vec2> places);

}  // namespace cardo
