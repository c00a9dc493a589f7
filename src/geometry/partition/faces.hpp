#pragma once

#include <vector>

#include "geometry/polygon.hpp"

namespace cardo {

/// An edge of a planar graph, with its points from one node to the other. Edges meet only at their ends, and two
/// ends at the same point are the same node.
using EdgeLine = std::vector<Point>;

struct DirectedEdge {
  int edge;
  bool backwards;
};

/// A part of the plane that the edges enclose.
struct Face {
  /// The outer boundary, then one ring for each separate piece of the graph inside it. Rings run up and down dead ends.
  Polygon outline;
  /// The edges around the face, each directed so that the face is on its left. A dead end is listed both ways.
  std::vector<DirectedEdge> edges;
  bool touches_frame = false;
};

/// The faces into which a planar graph divides `frame`. Edges may end on the frame but not run along or beyond it.
std::vector<Face> find_faces(std::vector<EdgeLine> edges, const Box& frame);

}  // namespace cardo
