#include "render/sky.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include "base/math.hpp"
#include "base/noise.hpp"

namespace cardo {
namespace {

Colour gradient(float up, Colour zenith) {
  const float low = 1 - std::clamp(up, 0.0F, 1.0F);
  const float squared = low * low;
  return glm::mix(zenith, Sky::haze(), squared * squared * (0.6F + 0.4F * squared * squared));
}

}  // namespace

Sky::Sky(glm::vec3 sun)
    : sun_(sun),
      sunlight_(glm::mix(Colour(1.7F, 1.05F, 0.55F), Colour(1.75F, 1.58F, 1.3F),
                         static_cast<float>(smoothstep(0.05, 0.55, sun.z)))) {}

Colour Sky::light(glm::vec3 direction) { return gradient(direction.z, {0.4F, 0.49F, 0.66F}) * 0.92F; }

Colour Sky::seen(glm::vec3 direction) const {
  const Colour clear = gradient(direction.z, {0.13F, 0.3F, 0.72F});
  if (direction.z <= 0.01F) return clear;
  const float glow = std::max(0.0F, dot(direction, sun_));
  const glm::vec2 overhead = glm::vec2(direction) / (direction.z + 0.12F);
  const Noise clouds{7, 1.1, 7, 0.56, 2.1};
  const auto cover = static_cast<float>(smoothstep(0.07, 0.3, clouds.at(overhead.x, overhead.y)) *
                                        smoothstep(0.01, 0.14, direction.z));
  return glm::mix(clear + 0.2F * glow * glow * glow * glow * std::min(1.0F, 8 * direction.z),
                  Colour(1.02F, 1.03F, 1.06F), 0.88F * cover);
}

}  // namespace cardo
