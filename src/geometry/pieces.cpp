#include "geometry/pieces.hpp"

#include "base/lists.hpp"
#include "geometry/triangulation.hpp"

namespace cardo {

bool is_convex(const Ring& ring) {
  for (int i = 0; i < count_of(ring); ++i) {
    if (orientation(cyclic(ring, i - 1), ring[i], cyclic(ring, i + 1)) < 0) return false;
  }
  return true;
}

std::vector<Ring> convex_pieces(const Polygon& polygon) {
  if (polygon[0].size() < 3) return {};
  if (polygon.size() == 1 && is_convex(polygon[0])) return polygon;
  Triangulation mesh(bounds_of(polygon[0]).grown(1));
  std::vector<std::vector<int>> rings;
  for (const Ring& ring : polygon) {
    std::vector<int>& vertices = rings.emplace_back();
    for (const Point corner : ring) vertices.push_back(mesh.add_point(corner));
  }
  for (const std::vector<int>& ring : rings) {
    for (int i = 0; i < count_of(ring); ++i) mesh.add_constraint(ring[i], cyclic(ring, i + 1), {1});
  }
  const std::vector<Winding> windings = mesh.windings();
  std::vector<Ring> pieces;
  for (int triangle = 0; triangle < mesh.triangle_count(); ++triangle) {
    const auto corner = [&](int i) { return mesh.points()[mesh.start_of(3 * triangle + i)]; };
    if (windings[triangle][0] > 0) pieces.push_back({corner(0), corner(1), corner(2)});
  }
  return pieces;
}

}  // namespace cardo
