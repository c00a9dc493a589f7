#pragma once

#include "materials/colour.hpp"
#include "materials/surface.hpp"
#include "model/settings/scene_settings.hpp"

namespace cardo {

/// Whether its tint changes with the seasons: that of all that grows on the ground, and of roofs under snow.
bool is_seasonal(Surface surface, Season season);

/// The tint of such a surface, from its summer one. `up` is the upward part of its normal.
Colour seasonal_tint(Surface surface, Colour summer, double up, Season season);

}  // namespace cardo
