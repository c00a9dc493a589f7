#pragma once

#include <vector>

#include "geometry/field.hpp"
#include "geometry/polygon.hpp"

namespace cardo {

/// The land before anything is built on it.
struct Terrain {
  /// `shore` stops growing at this many metres.
  static constexpr double kFarFromShore = 600;

  Field height;
  Field shore;  ///< Metres to the water's edge; negative on water.
  double water_level = 0;
  std::vector<Polygon> water;

  const Box& bounds() const { return height.bounds(); }
  /// Rise per metre, at the scale of a house.
  double slope_at(Vec2 place) const { return length(height.gradient(place, 10)); }
  /// The level that a street would have here if it followed the land: never too low to pass over the water.
  double street_level_at(Vec2 place) const { return std::max(height.at(place), lowest_street_level()); }
  double lowest_street_level() const { return water.empty() ? -kInfinity : water_level + 2.6; }
};

}  // namespace cardo
