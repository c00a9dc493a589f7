#pragma once

#include <string>
#include <vector>

#include "geometry/clip.hpp"
#include "geometry/polyline.hpp"
#include "geometry/tangles.hpp"

namespace cardo {

/// Parts of the rings of an outline, in any order and direction.
using Fragments = std::vector<std::vector<Point>>;

/// OpenStreetMap's own limit.
inline constexpr int kMostWayNodes = 2000;

inline constexpr int kMostGaps = 1000;

/// Corners of one ring at which it turns from north to south. Clipper walks round the ring once for each.
inline constexpr int kMostBends = 5000;

struct Outlines {
  std::vector<Polygon> polygons;  ///< Valid.
  bool was_open = false;          ///< Gaps had to be closed with straight lines.
  bool was_crossed = false;
  double tolerance = 0;  ///< The metres by which rings were simplified to have few enough bends.
  std::string excess;    ///< The limit that it is over, as in "over 9 gaps". There are then no polygons.
};

/// What is inside an odd number of the rings that the pieces join into.
Outlines outlines_from(Fragments pieces);

/// The pieces joined wherever their ends meet. A whole ring ends where it starts.
Fragments chains_from(Fragments pieces);

/// The limit that makes edges too slow to clip, as in `Outlines`; empty if there is none. The shore of a lake with
/// thousands of islands has a jaggedness of about 100.
std::string excess_of(Segments edges, int most_jagged = 500, int most_crossings = 10'000);

/// Without the corners that lie on the line between their neighbours, or on its extension.
std::vector<Point> without_straight_corners(const std::vector<Point>& line);

/// All within `distance` metres of a mapped line, in time that grows only with its length.
Region strip_along(const Polyline& line, double distance);

/// The valid polygons of a region whose rings do not cross, though they may touch.
std::vector<Polygon> polygons_of(const Region& region);

/// Without corners that are within `tolerance` metres of the rest, if it stays valid.
Polygon simplified(Polygon polygon, double tolerance);

/// The runs of a line that are inside a box.
std::vector<Polyline> runs_inside(const Polyline& line, const Box& box);

}  // namespace cardo
