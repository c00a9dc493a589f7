#pragma once

#include "materials/colour.hpp"

namespace cardo {

/// A fair-weather sky. Light is scaled so that a white surface facing a light of 1 shows as 1.
class Sky {
 public:
  explicit Sky(glm::vec3 sun);

  glm::vec3 sun() const { return sun_; }
  Colour sunlight() const { return sunlight_; }
  /// The colour that distance turns things into.
  static Colour haze() { return {0.74F, 0.84F, 0.97F}; }

  /// Without clouds or the sun's disc, as it lights the ground.
  static Colour light(glm::vec3 direction);
  /// With clouds, as the eye and mirrors see it.
  Colour seen(glm::vec3 direction) const;

 private:
  glm::vec3 sun_;
  Colour sunlight_;
};

}  // namespace cardo
