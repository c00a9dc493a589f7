#pragma once

#include <optional>

#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// Metres to the ground that the recipe's boundary and boundary map forbid, negative on it; nothing if it has neither.
/// Throws `InputError` if they forbid all of the land.
std::optional<Field> permitted_ground(const City& city, const Inputs& inputs);

}  // namespace cardo
