#pragma once

#include <vector>

#include "geometry/clip.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

struct Outlines {
  std::vector<Polygon> polygons;  ///< Valid.
  bool was_open = false;          ///< Gaps had to be closed with straight lines.
  bool was_crossed = false;
};

/// What is inside an odd number of the rings that the pieces join into.
Outlines outlines_from(std::vector<std::vector<Point>> pieces);

/// The valid polygons of a region whose rings do not cross, though they may touch.
std::vector<Polygon> polygons_of(const Region& region);

/// Without corners that are within `tolerance` metres of the rest, if it stays valid.
Polygon simplified(Polygon polygon, double tolerance);

/// The runs of a line that are inside a box.
std::vector<Polyline> runs_inside(const Polyline& line, const Box& box);

}  // namespace cardo
