#pragma once

#include "model/settings/recipe.hpp"

namespace cardo::app {

/// A small city that shows one value of a setting.
struct Example {
  std::string caption;
  Recipe recipe;
  double side = 0;  ///< Metres of it to show.
  bool is_current = false;
};

/// Low, current and high values of a number, or a few choices; none for a setting that a map cannot show.
std::vector<Example> examples_of(const std::string& key, Recipe recipe);

/// The cross-section that a key belongs to, or null.
const Profile* profile_of(std::string_view key, const Recipe& recipe);

}  // namespace cardo::app
