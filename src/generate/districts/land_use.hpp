#pragma once

#include "model/plan/city.hpp"

// These write the `labels` of land that has none yet.
namespace cardo {

/// Industry takes a patch around `industry`, drawn out along any water there, and more on a large map. Retail takes a
/// few at the town's edge.
/// The other districts get their `ranks`: rings round the centre, in the order of the list.
void place_by_model(const City& city, Vec2 industry, Districts& districts, Context& context);

/// Each place goes to the district of the nearest core, except in a band along each border, where noise decides.
void place_by_cores(const City& city, Districts& districts, Context& context);

/// The middle of one of the `labels`.
Vec2 label_position(const Districts& districts, glm::ivec2 at);

}  // namespace cardo
