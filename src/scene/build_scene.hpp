#pragma once

#include "base/context.hpp"
#include "city/city.hpp"
#include "scene/scene.hpp"

namespace cardo {

/// Meshes the city in square chunks, in parallel, and paints its materials. Buildings within `render.close_up` of an
/// `eye` get their full relief.
Scene build_scene(const City& city, Context& context, std::optional<Vec2> eye = {});

}  // namespace cardo
