#pragma once

#include <vector>

#include "geometry/clip.hpp"
#include "geometry/polyline.hpp"
#include "model/plan/land.hpp"

namespace cardo {

/// A nearly straight stretch of a polygon's boundary along a street, with the polygon on its left.
struct Front {
  Vec2 from;
  Vec2 to;
  std::uint8_t tag = kNoFrontage;

  double length() const { return distance(from, to); }
  /// At the middle, heading along the street.
  Pose pose() const { return {mix(from, to, 0.5), unit(to - from)}; }
};

/// The fronts of the outer ring and of any holes, the most important first: long ones on busy streets.
std::vector<Front> fronts_of(const TaggedPolygon& shape);

/// Each unbroken run of boundary along streets. One that goes right round ends where it starts.
std::vector<Polyline> frontage_lines(const TaggedPolygon& shape);

/// Metres of boundary along streets.
double frontage_length(const TaggedPolygon& shape);
/// Whether that is at least so much.
bool has_frontage(const TaggedPolygon& shape, double least);

/// Metres from a place to the nearest edge along a street, and to the nearest other edge. Infinite if there is none.
struct EdgeDistances {
  double frontage = kInfinity;
  double inner = kInfinity;
};
EdgeDistances distances_to_edges(const TaggedPolygon& shape, Vec2 place);

/// The land well inside a park, round which its paths run. None if it is small, thin or mostly shut in.
Region park_heart(const Lot& park);

}  // namespace cardo
