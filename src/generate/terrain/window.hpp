#pragma once

#include "base/context.hpp"
#include "model/plan/inputs.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// The part of an elevation file that becomes the map.
struct Window {
  Vec2 size;   ///< Metres.
  Box pixels;  ///< The fractional columns and rows on the map's edges; rows count from the north.
};

/// The whole of a file without a scale. Otherwise `size` true metres around `terrain.centre`, or around the land
/// nearest to the file's middle; no more than the file holds. Throws `InputError`.
Window choose_window(const Elevation& elevation, const Recipe& recipe, Context& context);

}  // namespace cardo
