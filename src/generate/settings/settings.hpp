#pragma once

#include <vector>

#include "base/setting.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// Every setting, bound to the fields of `recipe`.
std::vector<Setting> settings_of(Recipe& recipe);

}  // namespace cardo
