#pragma once

#include "base/context.hpp"
#include "base/image.hpp"
#include "materials/colour.hpp"

namespace cardo {

/// What a pixel saw. Its colour is `direct + albedo * ambient`; keeping the noisy last part apart lets it be
/// smoothed without blurring textures or shadows.
struct Exposure {
  Colour direct{0};
  Colour albedo{0};
  Colour ambient{0};
  glm::vec3 normal{0};
  glm::vec3 position{0};
  float width = 0;  ///< Metres that the pixel covers; 0 for sky.
};

/// Smooths the ambient light along surfaces, after Dammertz and others, "Edge-avoiding à-trous wavelet transform"
/// (2010), and maps the sum to sRGB with a soft shoulder. A dark picture is brightened.
Image develop(const Grid<Exposure>& film, double lamplight, Context& context);

}  // namespace cardo
