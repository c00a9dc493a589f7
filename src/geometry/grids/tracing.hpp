#pragma once

#include <vector>

#include "base/grid.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

/// The middle of a drawn line, between its ends or junctions. Points are columns and rows, and the width is in pixels.
struct TracedLine {
  Polyline points;
  double width = 0;
};

/// Lines that meet share their end point exactly. Specks, and whiskers shorter than their line is wide, are left out.
std::vector<TracedLine> trace_lines(const Grid<char>& ink);

}  // namespace cardo
