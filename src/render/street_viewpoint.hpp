#pragma once

#include <glm/vec3.hpp>
#include <optional>

#include "model/plan/city.hpp"

namespace cardo {

/// A place on the right-hand pavement of a busy, sunlit street that is typical of the town, with a lamp, trees and
/// a junction ahead. `sun` points towards the sun. Nothing if the city has no street.
std::optional<Pose> street_viewpoint(const City& city, glm::dvec3 sun);

}  // namespace cardo
