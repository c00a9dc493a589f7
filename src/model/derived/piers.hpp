#pragma once

#include "geometry/convex.hpp"
#include "model/derived/city_index.hpp"

namespace cardo {

/// A wall or column under a deck.
struct Pier {
  static constexpr double kHalfThickness = 0.65;
  /// What its place depends on lies within so many metres of its deck.
  static constexpr double kReach = 20;

  Pose at;  ///< Heading along the deck.
  double station = 0;
  double level = 0;  ///< Of the deck.
  double half_width = 0;
  double aside = 0;  ///< Metres to the left of the deck's middle, for a column that carries it on a cross-beam.

  Convex footprint() const { return rectangle(at, -kHalfThickness, kHalfThickness, -half_width, half_width); }
};

/// Those of a raised roadbed, in order. Each is moved along until it stands in no road, track or building.
std::vector<Pier> piers_of(const Roadbed& bed, const CityIndex& index);

}  // namespace cardo
