#include "geometry/partition/shape_cuts.hpp"

#include "base/assert.hpp"
#include "base/lists.hpp"

namespace cardo {
namespace {

double side_of(const Convex& shape, int i) { return distance(cyclic(shape, i), cyclic(shape, i + 1)); }

/// The same shape, starting at the corner with the greatest score.
template <typename Score>
Convex from_best_corner(Convex shape, Score score) {
  int best = 0;
  for (int i = 1; i < count_of(shape); ++i) best = score(i) > score(best) ? i : best;
  std::ranges::rotate(shape, shape.begin() + best);
  return shape;
}

struct ConvexHalves {
  Convex first;
  Convex second;
  Polyline cut;
};

ConvexHalves quad_to_quads(const Convex& shape, Random random) {
  const Convex q = from_best_corner(shape, [&](int i) { return side_of(shape, i) + side_of(shape, (i + 2) % 4); });
  const double share = random.range("share", 0.4, 0.6);
  // Leaning towards a square cut keeps a skewed quad's descendants from all being skewed.
  const Vec2 along = q[1] - q[0] + q[2] - q[3];
  const double lean =
      std::clamp(1.5 * dot(mix(q[3], q[2], share) - mix(q[0], q[1], share), along) / dot(along, along) / 2, -0.2, 0.2);
  const Vec2 a = mix(q[0], q[1], share + lean);
  const Vec2 b = mix(q[3], q[2], share - lean + random.range("skew", -0.05, 0.05));
  return {{q[0], a, b, q[3]}, {a, q[1], q[2], b}, {a, b}};
}

ConvexHalves quad_to_triangles(const Convex& shape, Random /*random*/) {
  const Convex q = from_best_corner(shape, [&](int i) { return -distance(shape[i], shape[(i + 2) % 4]); });
  return {{q[0], q[1], q[2]}, {q[0], q[2], q[3]}, {q[0], q[2]}};
}

ConvexHalves quad_to_both(const Convex& shape, Random random) {
  const Convex q = from_best_corner(shape, [&](int i) { return side_of(shape, i); });
  const Vec2 a = mix(q[0], q[1], random.range("share", 0.45, 0.65));
  return {{q[0], a, q[3]}, {a, q[1], q[2], q[3]}, {a, q[3]}};
}

ConvexHalves triangle_to_both(const Convex& shape, Random random) {
  const Convex t = from_best_corner(shape, [&](int i) { return -side_of(shape, i); });
  const Vec2 a = mix(t[1], t[2], random.range("share", 0.3, 0.45));
  const Vec2 b = mix(t[0], t[2], random.range("other share", 0.3, 0.45));
  return {{t[0], t[1], a, b}, {b, a, t[2]}, {a, b}};
}

ConvexHalves triangle_to_triangles(const Convex& shape, Random random) {
  const Convex t = from_best_corner(shape, [&](int i) { return side_of(shape, i); });
  const Vec2 a = mix(t[0], t[1], random.range("share", 0.4, 0.6));
  return {{t[0], a, t[2]}, {a, t[1], t[2]}, {a, t[2]}};
}

}  // namespace

Division into_quads_and_triangles(const Convex& shape) {
  Division division;
  for (std::vector<Convex> open{shape}; !open.empty();) {
    const Convex whole = std::move(open.back());
    open.pop_back();
    const int count = count_of(whole);
    if (count <= 4) {
      division.shapes.push_back(whole);
      continue;
    }
    // From the bluntest corner to the middle of the far side, which leaves no sliver.
    const Convex rest = from_best_corner(whole, [&](int i) {
      return dot(unit(whole[i] - cyclic(whole, i - 1)), unit(cyclic(whole, i + 1) - whole[i]));
    });
    const Vec2 far = mix(rest[count / 2], rest[(count + 1) / 2], 0.5);
    Convex first(rest.begin(), rest.begin() + (count + 1) / 2);
    first.push_back(far);
    Convex second{rest[0], far};
    second.insert(second.end(), rest.begin() + count / 2 + 1, rest.end());
    division.cuts.push_back({rest[0], far});
    open.insert(open.end(), {first, second});
  }
  return division;
}

Division divide(const Convex& shape, int quads, int triangles, Random random) {
  CARDO_ASSERT(shape.size() == 3 || shape.size() == 4);
  Division division{{shape}, {}};
  const auto cut_largest = [&](std::size_t corners, ConvexHalves (*cut)(const Convex&, Random)) {
    const auto largest = std::ranges::max_element(
        division.shapes, {}, [&](const Convex& part) { return part.size() == corners ? area_of(part) : -kInfinity; });
    CARDO_ASSERT(largest->size() == corners);
    ConvexHalves halves = cut(*largest, random.with(division.cuts.size()));
    *largest = std::move(halves.first);
    division.shapes.push_back(std::move(halves.second));
    division.cuts.push_back(std::move(halves.cut));
  };
  const auto count = [&](std::size_t corners) { return std::ranges::count(division.shapes, corners, &Convex::size); };
  if (shape.size() == 4 && quads == 0) cut_largest(4, quad_to_triangles);
  if (shape.size() == 3 && quads > 0) cut_largest(3, triangle_to_both);
  if (triangles > 0 && count(3) == 0) cut_largest(4, quad_to_both);
  while (count(4) < quads) cut_largest(4, quad_to_quads);
  while (count(3) < triangles) cut_largest(3, triangle_to_triangles);
  return division;
}

}  // namespace cardo
