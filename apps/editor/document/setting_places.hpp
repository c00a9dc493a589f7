#pragma once

#include "model/plan/city.hpp"

namespace cardo::app {

/// A place that a setting names, such as a site or the centre of a pattern.
struct SettingPlace {
  std::string label;
  Vec2 at{0};
  bool is_pinned = true;  ///< Otherwise the generator chose it.
  std::optional<double> radius;
  /// Sets it in the recipe; with no place, leaves it to the generator or takes it out of its list.
  std::function<void(std::optional<Coordinates>)> move;
};

/// They refer to the recipe, and last until that is changed.
std::vector<SettingPlace> setting_places_of(Recipe& recipe, const Sites& sites);

}  // namespace cardo::app
