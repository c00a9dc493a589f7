#pragma once

#include <optional>
#include <vector>

#include "model/plan/city.hpp"

namespace cardo {

/// Two sets of parallel lines at right angles, one of each through `origin`.
struct Lattice {
  Vec2 origin{0};
  Vec2 axis{1, 0};
  Vec2 step{100};  ///< Metres between lines, along the axis and across it.

  /// In steps from the origin.
  Vec2 index_of(Vec2 place) const { return Vec2(dot(place - origin, axis), cross(axis, place - origin)) / step; }
  Vec2 place_of(Vec2 index) const { return origin + turned(index * step, axis); }

  /// The stations at which the line cuts squarely across one of the lattice's.
  std::vector<double> crossings(const Polyline& line) const;
};

/// The grid of a raster pattern.
Lattice lattice_of(const Pattern& pattern, const StreetStyle& style, const City& city);

/// The grid of the city's first raster pattern that holds everywhere. Otherwise, the usual one if
/// one is `needed`.
std::optional<Lattice> city_lattice(const City& city, bool needed);

}  // namespace cardo
