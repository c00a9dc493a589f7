#pragma once

#include "base/context.hpp"
#include "mesh/build_scene.hpp"
#include "render/camera.hpp"

namespace cardo {

/// Ray-traces the city's scene with sun, sky light, one bounce, reflections and haze.
Image render(const City& city, const Scene& scene, View view, Context& context);

/// It refers to the city and the context.
Photographer photographer_for(const City& city, View view, Context& context);

}  // namespace cardo
