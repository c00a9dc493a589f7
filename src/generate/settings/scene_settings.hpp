#pragma once

#include <vector>

#include "model/settings/recipe.hpp"

namespace cardo {

/// The keys `scene.*` and `props.*`.
std::vector<Setting> scene_settings(Recipe& recipe);

}  // namespace cardo
