#include "render/sky.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include "base/math.hpp"
#include "base/noise.hpp"
#include "base/random.hpp"

namespace cardo {
namespace {

/// Blends the colours of four times of day, by the upward part of the direction to the sun.
Colour by_hour(float sun, Colour night, Colour dusk, Colour sunset, Colour day) {
  const auto past = [&](double from, double to) { return static_cast<float>(smoothstep(from, to, sun)); };
  return glm::mix(glm::mix(glm::mix(night, dusk, past(-0.24, -0.06)), sunset, past(-0.09, 0.06)), day, past(0.02, 0.3));
}

float star_at(glm::vec3 direction) {
  const glm::vec3 place = direction * 260.0F;
  const glm::ivec3 cell(floor(place));
  const double draw = Random(cell.x).with(cell.y).unit(cell.z);
  return draw < 0.003 && distance(fract(place), glm::vec3(0.5F)) < 0.25F ? static_cast<float>(150 * draw) : 0;
}

}  // namespace

Sky::Sky(glm::vec3 sun)
    : sun_(sun),
      source_(sun.z > -0.02F ? sun : normalize(glm::vec3(0.45F, -0.6F, 0.66F))),
      sunlight_(Colour(0.018F, 0.025F, 0.04F) * static_cast<float>(smoothstep(-0.02, -0.2, sun.z)) +
                glm::mix(Colour(1.7F, 0.85F, 0.35F), Colour(1.85F, 1.66F, 1.38F),
                         static_cast<float>(smoothstep(-0.05, 0.5, sun.z))) *
                    static_cast<float>(smoothstep(-0.02, 0.08, sun.z))),
      haze_(by_hour(sun.z, {0.026F, 0.028F, 0.042F}, {0.13F, 0.13F, 0.22F}, {0.52F, 0.45F, 0.48F},
                    {0.74F, 0.84F, 0.97F})),
      zenith_(
          by_hour(sun.z, {0.004F, 0.007F, 0.02F}, {0.02F, 0.045F, 0.15F}, {0.09F, 0.17F, 0.4F}, {0.13F, 0.3F, 0.72F})),
      skylight_(
          by_hour(sun.z, {0.022F, 0.03F, 0.056F}, {0.065F, 0.09F, 0.19F}, {0.22F, 0.26F, 0.4F}, {0.4F, 0.49F, 0.66F})),
      cloud_(by_hour(sun.z, {0.024F, 0.023F, 0.03F}, {0.11F, 0.085F, 0.13F}, {0.85F, 0.52F, 0.42F},
                     {1.02F, 1.03F, 1.06F})),
      afterglow_(by_hour(sun.z, Colour(0), {0.42F, 0.15F, 0.02F}, {0.9F, 0.32F, 0}, Colour(0))) {}

Colour Sky::gradient(glm::vec3 direction, Colour overhead) const {
  const float low = 1 - std::clamp(direction.z, 0.0F, 1.0F);
  const float squared = low * low;
  const float sunward = 0.5F + 0.5F * dot(glm::vec2(direction), glm::vec2(sun_));
  return glm::mix(overhead, haze_ + afterglow_ * (sunward * sunward * sunward),
                  squared * squared * (0.6F + 0.4F * squared * squared));
}

Colour Sky::light(glm::vec3 direction) const { return gradient(direction, skylight_) * 0.92F; }

Colour Sky::seen(glm::vec3 direction) const {
  Colour clear = gradient(direction, zenith_);
  if (direction.z <= 0.01F) return clear;
  const float glow = std::max(0.0F, dot(direction, source_));
  clear += 0.11F * sunlight_.g * glow * glow * glow * glow * std::min(1.0F, 8 * direction.z);
  if (sun_.z < -0.15F) clear += star_at(direction) * direction.z;
  const auto thickness = [](glm::vec2 at) { return Noise{7, 1.1, 7, 0.56, 2.1}.at(at.x, at.y); };
  const glm::vec2 overhead = glm::vec2(direction) / (direction.z + 0.12F);
  const float own = thickness(overhead);
  const auto cover = static_cast<float>(smoothstep(0.07, 0.28, own) * smoothstep(0.01, 0.14, direction.z));
  if (cover == 0) return clear;
  // A cloud is darker where more of it lies towards the sun.
  const auto shaded = static_cast<float>(smoothstep(0.05, 0.45, thickness(overhead + 0.07F * glm::vec2(source_))));
  return glm::mix(clear, glm::mix(cloud_, 0.45F * cloud_ + 0.35F * skylight_, 0.7F * shaded), 0.92F * cover);
}

}  // namespace cardo
