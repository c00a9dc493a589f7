#include "geometry/partition/convex_parts.hpp"

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "geometry/partition/triangulation.hpp"

namespace cardo {

namespace {

/// Empty if they share no edge.
Ring joined(const Ring& a, const Ring& b) {
  for (int i = 0; i < count_of(a); ++i) {
    const auto k = static_cast<int>(std::ranges::find(b, a[i]) - b.begin());
    if (k == count_of(b) || cyclic(b, k - 1) != cyclic(a, i + 1)) continue;
    Ring ring;
    for (int step = 1; step < count_of(a); ++step) ring.push_back(cyclic(a, i + step));
    for (int step = 0; step < count_of(b) - 1; ++step) ring.push_back(cyclic(b, k + step));
    return ring;
  }
  return {};
}

}  // namespace

bool never_turns_right(const Ring& ring) {
  for (int i = 0; i < count_of(ring); ++i) {
    if (orientation(cyclic(ring, i - 1), ring[i], cyclic(ring, i + 1)) < 0) return false;
  }
  return true;
}

std::vector<Ring> convex_pieces(const Polygon& polygon) {
  CARDO_ASSERT(!polygon.empty());
  if (polygon[0].size() < 3) return {};
  if (polygon.size() == 1 && never_turns_right(polygon[0])) return polygon;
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

std::vector<Ring> merged_while_convex(std::vector<Ring> pieces) {
  for (int i = 0; i < count_of(pieces); ++i) {
    for (int k = i + 1; k < count_of(pieces); ++k) {
      Ring both = joined(pieces[i], pieces[k]);
      if (both.empty() || !never_turns_right(both)) continue;
      pieces[i] = std::move(both);
      pieces.erase(pieces.begin() + k);
      k = i;
    }
  }
  return pieces;
}

}  // namespace cardo
