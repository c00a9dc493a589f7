#pragma once

#include <optional>

#include "city/city.hpp"

namespace cardo {

/// A place on the right-hand pavement of a busy, sunlit street that leads towards the centre, with a lamp, trees and
/// a junction ahead. `sun` is the level direction towards the sun. Nothing if the city has no street.
std::optional<Pose> street_viewpoint(const City& city, Vec2 sun);

}  // namespace cardo
