#pragma once

#include <array>

#include "geometry/point.hpp"

namespace cardo {

/// The same meridian, from -180 to 180 degrees.
inline double wrapped_longitude(double degrees) {
  return std::abs(degrees) <= 180 ? degrees : degrees - 360 * std::round(degrees / 360);
}

/// Lays the plan on the WGS 84 ellipsoid, with y to the north at its origin. Within 10 km of that, it agrees with an
/// azimuthal equidistant projection to a centimetre.
class Globe {
 public:
  /// Degrees of longitude and latitude, away from the poles.
  explicit Globe(Vec2 origin);

  /// Longitude and latitude. Longitudes run on past 180 degrees.
  Vec2 degrees_of(Vec2 place) const;

  /// The other way. It is exact within a degree or two of the origin, and rough beyond.
  Vec2 place_of(Vec2 degrees) const;

  /// The matrix, column by column, from east, north and up so many metres over the origin to Earth-centred metres.
  std::array<double, 16> frame(double height) const;

 private:
  double longitude_;
  double latitude_;
  Vec2 up_;      ///< Away from the Earth's axis, and along it.
  Vec2 centre_;  ///< The origin in those axes, from the middle of the Earth.
  Vec2 radii_;   ///< Of curvature, eastwards and northwards.
};

}  // namespace cardo
