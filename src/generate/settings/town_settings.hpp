#pragma once

#include <vector>

#include "model/settings/recipe.hpp"

namespace cardo {

/// The keys under "sites", "districts", "civic", "lots" and "buildings".
std::vector<Setting> town_settings(Recipe& recipe);

}  // namespace cardo
