#include "geometry/globe.hpp"

namespace cardo {
namespace {

constexpr double kEquatorialRadius = 6'378'137;
constexpr double kFlattening = 1 / 298.257223563;
constexpr double kSquaredEccentricity = kFlattening * (2 - kFlattening);

}  // namespace

Globe::Globe(Vec2 origin) : longitude_(origin.x), up_(direction_at(radians(origin.y))) {
  const double squash = 1 - kSquaredEccentricity * square(up_.y);
  const double across = kEquatorialRadius / std::sqrt(squash);
  radii_ = {across, across * (1 - kSquaredEccentricity) / squash};
  centre_ = across * up_ * Vec2(1, 1 - kSquaredEccentricity);
}

Vec2 Globe::degrees_of(Vec2 place) const {
  // The plan is bent down onto the ellipsoid, where latitude has a closed form.
  const double drop = dot(place, place / radii_) / 2;
  place *= 1 - drop / (3 * radii_.x);
  const Vec2 meridian = centre_ + left_of(up_) * place.y - up_ * drop;
  const double from_axis = length(Vec2(meridian.x, place.x));
  return Vec2(longitude_, 0) + Vec2(portable::atan2(place.x, meridian.x),
                                    portable::atan2(meridian.y, (1 - kSquaredEccentricity) * from_axis)) /
                                   radians(1);
}

}  // namespace cardo
