#include "geometry/partition/triangulation.hpp"

#include "base/lists.hpp"
#include "geometry/clip.hpp"
#include "geometry/long_ring.hpp"
#include "support/property.hpp"

namespace cardo {
namespace {

/// Paints each ring as its own layer, and checks that the triangles tile the box and fill each ring.
void check_painting(const Box& box, const Region& rings) {
  Triangulation mesh(box);
  for (int layer = 0; layer < count_of(rings); ++layer) {
    Winding step{};
    step[layer] = 1;
    const Ring ring = crop(rings[layer], box);
    for (int i = 0; i < count_of(ring); ++i)
      mesh.add_constraint(mesh.add_point(ring[i]), mesh.add_point(cyclic(ring, i + 1)), step);
  }
  const std::vector<Winding> windings = mesh.windings();
  std::vector<double> painted(rings.size());
  double total = 0;
  for (int triangle = 0; triangle < mesh.triangle_count(); ++triangle) {
    const auto corner = [&](int i) { return mesh.points()[mesh.start_of(3 * triangle + i)]; };
    const double area = static_cast<double>(orientation(corner(0), corner(1), corner(2))) / 2e6;
    RC_ASSERT(area > 0);
    total += area;
    for (int layer = 0; layer < count_of(rings); ++layer) painted[layer] += area * windings[triangle][layer];
  }
  RC_ASSERT(std::abs(total - box.size().x * box.size().y) < 1e-6);
  for (int layer = 0; layer < count_of(rings); ++layer) {
    RC_ASSERT(std::abs(painted[layer] - area_of(crop(rings[layer], box))) < 0.01 * perimeter_of(rings[layer]));
  }
}

TEST(LongRing, CropsAsTheWholeRingDoes) {
  for_any_random([](Random random) {
    Ring ring;
    for (int i = 0; i < 4000; ++i)
      ring.push_back(snap(direction_at(radians(0.09 * i)) * (300 + random.range(i / 20, 0, 200))));
    const Box box = Box::around({random.range("x", -500, 500), random.range("y", -500, 500)}, 20);
    const Ring near = LongRing(ring).near(box);
    RC_ASSERT(near.size() < ring.size() / 4);
    RC_ASSERT(std::abs(area_of(crop(near, box)) - area_of(crop(ring, box))) < 1e-6);
  });
}

TEST(Triangulation, PaintsCrossingOutlines) {
  for_any_random([](Random random) {
    Region rings;
    for (int i = 0; i < 12; ++i) rings.push_back(random_star(random.with(i), {random.range(i, -50, 50), 0}, 5, 70));
    check_painting(Box::around({0, 0}, 50), rings);
  });
}

TEST(Triangulation, PaintsOutlinesThatAlmostCoincide) {
  for_any_random([](Random random) {
    Region rings(10, random_star(random, {0, 0}, 10, 60));
    for (int i = 1; i < count_of(rings); ++i) {
      for (Point& point : rings[i]) {
        const Random nudge = random.with(i, key_of(point));
        point = {point.x + nudge.integer("x", -4, 4), point.y + nudge.integer("y", -4, 4)};
      }
    }
    check_painting(Box::around({0, 0}, 50), rings);
  });
}

}  // namespace
}  // namespace cardo
