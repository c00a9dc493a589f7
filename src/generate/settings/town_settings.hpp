#pragma once

#include <vector>

#include "model/settings/recipe.hpp"

namespace cardo {

/// The keys under "sites", "districts", "civic", "lots" and "buildings".
std::vector<Setting> town_settings(Recipe& recipe);

/// For the settings, and for the same keys in a kit's file.
std::vector<std::string_view> kit_unit_choices();
std::vector<std::string_view> kit_up_choices();

}  // namespace cardo
