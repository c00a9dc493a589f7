#pragma once

#include <vector>

#include "gameplay/traffic/traffic.hpp"
#include "materials/looks.hpp"
#include "mesh/scene.hpp"

namespace cardo {

/// All that there is to draw of a traffic in a `range` of metres from an eye, ordered by model. Positions are from the
/// point at height 0 under the eye. A user's own signals show no lights.
std::vector<Instance> instances_of(const Traffic& traffic, glm::dvec3 eye, Interval range, const Looks& looks);

}  // namespace cardo
