#pragma once

#include <optional>
#include <vector>

#include "city/city.hpp"
#include "city/frontage.hpp"

namespace cardo {

/// What a style knows about the lot that it builds on.
struct Site {
  const Lot* lot;
  std::vector<Front> fronts;  ///< All of the lot's; the first is the one to face.
  Pose front;                 ///< On the street's edge, with the lot to the left.
  Convex plot;                ///< A convex part of the lot, against that front.
  District district;
  double rank;
  double centrality;  ///< 1 at the very centre, 0 where the dense ring ends.
  int max_floors;
  double stature;  ///< The share of those floors that a town of this size calls for.
  Random random;
  Random block_random;  ///< Shared with the neighbours.

  /// The part of the plot between two distances from the front.
  Convex band(double near, double far) const;
  /// The widest rectangle of at most `width` between those distances that keeps `margin` inside the plot's sides.
  /// It is measured along `front`, and `place` from 0 to 1 slides it within the room to spare.
  std::optional<Interval> span(double near, double far, double width, double margin, double place) const;
  /// A mass whose first wall is the one most nearly facing the street. Walls on the lot's inner edges are party walls.
  Mass mass(const Convex& outline, int floors, Roof roof = Roof::Flat, double pitch = 0) const;
};

/// The ways to build on a lot, one for each front that has room behind it, best first.
std::vector<Site> sites_on(const Lot& lot, const City& city);

/// Whether an outline has room for rooms.
bool is_habitable(const Convex& outline);

}  // namespace cardo
