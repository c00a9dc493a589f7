#pragma once

#include "materials/colour.hpp"

namespace cardo {

/// A fair-weather sky at any hour. Light is scaled so that a white surface facing a light of 1 shows as 1.
class Sky {
 public:
  explicit Sky(glm::vec3 sun);

  /// Towards the sun, or towards the moon once that has set.
  glm::vec3 sun() const { return source_; }
  Colour sunlight() const { return sunlight_; }
  /// The colour that distance turns things into.
  Colour haze() const { return haze_; }
  Colour zenith() const { return zenith_; }
  /// The light from overhead, with that of the clouds.
  Colour skylight() const { return skylight_; }

  /// Without clouds or the sun's disc, as it lights the ground.
  Colour light(glm::vec3 direction) const;
  /// With clouds and stars, as the eye and mirrors see it.
  Colour seen(glm::vec3 direction) const;

 private:
  Colour gradient(glm::vec3 direction, Colour overhead) const;

  glm::vec3 sun_;
  glm::vec3 source_;
  Colour sunlight_;
  Colour haze_;
  Colour zenith_;
  Colour skylight_;
  Colour cloud_;
  Colour afterglow_;  ///< Added to the horizon on the sun's side.
};

}  // namespace cardo
