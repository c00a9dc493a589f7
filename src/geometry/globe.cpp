#include "geometry/globe.hpp"

#include <glm/vec3.hpp>

namespace cardo {
namespace {

constexpr double kEquatorialRadius = 6'378'137;
constexpr double kFlattening = 1 / 298.257223563;
constexpr double kSquaredEccentricity = kFlattening * (2 - kFlattening);

}  // namespace

Globe::Globe(Vec2 origin) : longitude_(origin.x), latitude_(origin.y), up_(direction_at(radians(origin.y))) {
  const double squash = 1 - kSquaredEccentricity * square(up_.y);
  const double across = kEquatorialRadius / std::sqrt(squash);
  radii_ = {across, across * (1 - kSquaredEccentricity) / squash};
  centre_ = across * up_ * Vec2(1, 1 - kSquaredEccentricity);
}

Vec2 Globe::place_of(Vec2 degrees) const {
  const Vec2 per_degree = radii_ * Vec2(up_.x, 1) * radians(1);
  Vec2 place = (degrees - Vec2(longitude_, latitude_)) * per_degree;
  for (int round = 0; round < 8 && length(place) < 200'000; ++round) {
    const Vec2 miss = (degrees - degrees_of(place)) * per_degree;
    place += miss;
    if (length(miss) < 0.02) break;
  }
  return place;
}

std::array<double, 16> Globe::frame(double height) const {
  const Vec2 out = direction_at(radians(longitude_));
  const auto turned_out = [&](Vec2 meridian) { return glm::dvec3(out * meridian.x, meridian.y); };
  const glm::dvec3 north = turned_out(left_of(up_));
  const glm::dvec3 up = turned_out(up_);
  const glm::dvec3 at = turned_out(centre_ + up_ * height);
  return {-out.y, out.x, 0, 0, north.x, north.y, north.z, 0, up.x, up.y, up.z, 0, at.x, at.y, at.z, 1};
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
