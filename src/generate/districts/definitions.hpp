#pragma once

#include "model/plan/city.hpp"

namespace cardo {

/// The recipe's districts, or else its model's, and then the countryside, with their shares adding up to 1.
/// Throws `InputError` for settings that contradict each other.
std::vector<District> define_districts(const Recipe& recipe, const Library& library);

}  // namespace cardo
