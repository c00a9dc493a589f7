#pragma once

#include <vector>

#include "geometry/partition/triangulation.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// Triangle t is the half-edges 3t, 3t + 1 and 3t + 2, as in a `Triangulation`.
struct HalfEdges {
  explicit HalfEdges(const Triangulation& mesh);

  int triangle_count() const { return static_cast<int>(starts.size()) / 3; }
  int end_of(int half) const { return starts[Triangulation::next(half)]; }

  std::vector<int> starts;
  std::vector<int> twins;
};

/// The most metres by which thinning may change the ground.
struct Leeway {
  double height = 0;
  double sideways = 0;  ///< For a border between two kinds of ground.
  double longest_edge = 0;
};

/// What thinning must respect.
struct ThinningBrief {
  const std::vector<Point>* points;
  const std::vector<Vec3>* tops;  ///< The same in metres, with their heights.
  std::vector<int> kinds;         ///< For each triangle.
  std::vector<float> freedom;     ///< For each vertex, its share of the leeway. With none, it stays.
  Leeway leeway;
};

/// Takes out the vertices that the ground can do without. Those on the mesh's sides all stay, so it still meets its
/// neighbours at any level of detail. Returns, for each triangle that is left, the one that it was stretched from.
std::vector<int> thin(HalfEdges& mesh, ThinningBrief brief);

}  // namespace cardo
