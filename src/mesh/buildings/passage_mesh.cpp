#include "mesh/buildings/passage_mesh.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "geometry/carving.hpp"
#include "geometry/clip.hpp"
#include "geometry/partition/convex_parts.hpp"
#include "model/derived/walls.hpp"

namespace cardo {

std::vector<Slab> slabs_of(const Mass& mass, const Building& building) {
  std::vector<Slab> slabs;
  const auto add = [&](const Region& region, double bottom, const Passage* passage) {
    for (Polygon& plan : nest_rings(region)) {
      // Rings that touch come apart when they shrink.
      for (Polygon& valid : is_valid(plan) ? std::vector<Polygon>{plan} : nest_rings(without_slivers(plan, 0.01)))
        slabs.push_back({std::move(valid), bottom, passage});
    }
  };
  Region opened;
  for (const Passage& passage : building.passages) {
    const double ceiling = ceiling_of(passage, building);
    if (ceiling <= building.bottom_of(mass)) continue;
    add(intersection(mass.outline.rings, passage.outline), ceiling, &passage);
    append(opened, passage.outline);
  }
  if (slabs.empty()) return {{mass.outline.rings, building.bottom_of(mass)}};
  add(difference(mass.outline.rings, opened), building.bottom_of(mass), nullptr);
  return slabs;
}

void mesh_passages(const Building& building, const Paint& paint, MeshBuilder& mesh) {
  for (const Mass& mass : building.masses) {
    for (const Slab& slab : slabs_of(mass, building)) {
      if (slab.passage == nullptr) continue;
      for (const Ring& piece : convex_pieces(slab.plan)) mesh.level_face(paint, reversed(metres(piece)), slab.bottom);
      for (const Ring& ring : slab.plan) {
        for (int i = 0; i < count_of(ring); ++i) {
          const Vec2 from = metres(ring[i]);
          const Vec2 to = metres(cyclic(ring, i + 1));
          const Vec2 beyond = mix(from, to, 0.5) - left_of(unit(to - from)) * 0.01;
          if (!contains(slab.passage->outline, snap(beyond)))
            mesh.wall(paint, to, from, building.bottom_of(mass), slab.bottom);
        }
      }
    }
  }
}

}  // namespace cardo
