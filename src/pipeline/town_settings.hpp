#pragma once

#include <vector>

#include "city/recipe.hpp"

namespace cardo {

/// The keys under "sites", "districts", "civic", "lots" and "buildings".
std::vector<Setting> town_settings(Recipe& recipe);

}  // namespace cardo
