#pragma once

#include <optional>

#include "model/settings/recipe.hpp"

class QWidget;

namespace cardo::app {

/// Shows a picture of each preset, and returns the recipe of the one that is clicked.
std::optional<Recipe> ask_for_preset(QWidget* parent);
/// The same, and offers land with no town, a heightmap and a real map too. Throws `InputError`.
std::optional<Recipe> ask_how_to_start(QWidget* parent);

}  // namespace cardo::app
