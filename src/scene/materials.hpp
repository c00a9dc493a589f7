#pragma once

#include "scene/colour.hpp"
#include "scene/scene.hpp"

namespace cardo {

/// Paints a material's textures. They are the same for every city.
Material make_material(Surface surface);

inline Colour water_tint() { return rgb(0x304d50); }

/// The metres that one repeat of a plain texture covers, or the usual width of a shop's bay.
double tile_size(Surface surface);

}  // namespace cardo
