#pragma once

#include <vector>

#include "geometry/polygon.hpp"

namespace cardo {

/// The area that its rings wind around, counter-clockwise in sum. Rings may overlap and cross.
using Region = std::vector<Ring>;

Region difference(const Region& whole, const Region& removed);
Region intersection(const Region& a, const Region& b);

enum class Corners : std::uint8_t { Sharp, Round };

/// Grows by `distance` metres, or shrinks if it is negative. The rings must not cross.
Region offset(const Region& region, double distance, Corners corners = Corners::Sharp);

/// Everything within `distance` metres of the open lines.
Region buffer(const std::vector<std::vector<Point>>& lines, double distance);

/// The outer edge of all within `distance` metres of a line, with round bends and square ends. Empty if there is none.
Ring round_strip(const std::vector<Point>& line, double distance);

/// What lies inside an odd number of the rings, whichever way they run.
Region inside_oddly(const Region& rings);

/// The part of a ring inside a box, with the same winding there; it may run along the box's sides and back. Boxes
/// that tile the plane cut a ring at exactly the same points from both sides.
Ring crop(const Ring& ring, const Box& box);

}  // namespace cardo
