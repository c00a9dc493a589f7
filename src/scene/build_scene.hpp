#pragma once

#include "base/context.hpp"
#include "city/city.hpp"
#include "scene/scene.hpp"

namespace cardo {

/// Meshes the city in square chunks, in parallel, and paints its materials.
Scene build_scene(const City& city, Context& context);

}  // namespace cardo
