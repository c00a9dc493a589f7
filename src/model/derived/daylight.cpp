#include "model/derived/daylight.hpp"

#include <array>

#include "geometry/point.hpp"

namespace cardo {

glm::dvec3 sun_direction(const Recipe& recipe) {
  if (!recipe.scene.time) {
    const Vec2 tilt = direction_at(radians(recipe.render.sun_elevation));
    return {direction_at(radians(90 - recipe.render.sun_azimuth)) * tilt.x, tilt.y};
  }
  constexpr std::array kDeclinations{8.0, 18.0, -4.0, -17.0};
  const Vec2 latitude = direction_at(radians(48));
  const Vec2 declination = direction_at(radians(kDeclinations.at(static_cast<int>(recipe.scene.season))));
  const Vec2 hour = direction_at(radians(15 * (*recipe.scene.time - 12)));
  return {-declination.x * hour.y, latitude.x * declination.y - latitude.y * declination.x * hour.x,
          latitude.y * declination.y + latitude.x * declination.x * hour.x};
}

double lamplight(const Recipe& recipe) { return recipe.scene.time ? smoothstep(0.13, 0, sun_direction(recipe).z) : 0; }

}  // namespace cardo
