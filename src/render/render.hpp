#pragma once

#include "base/context.hpp"
#include "render/camera.hpp"
#include "scene/scene.hpp"

namespace cardo {

/// Ray-traces the city's scene with sun, sky light, one bounce, reflections and haze.
Image render(const City& city, const Scene& scene, View view, Context& context);

}  // namespace cardo
