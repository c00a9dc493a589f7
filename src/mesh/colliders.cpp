#include "mesh/colliders.hpp"

#include "base/lists.hpp"
#include "geometry/partition/convex_parts.hpp"
#include "mesh/buildings/passage_mesh.hpp"

namespace cardo {
namespace {

/// A prism whose corners are each lifted by `lift(corner)`, which must be a plane.
template <typename Lift>
void add_prism(const Hull& hull, Lift lift, MeshBuilder& mesh) {
  const Convex& outline = hull.outline;
  const int count = count_of(outline);
  std::vector<MeshBuilder::Corner> corners;
  std::vector<int> indices;
  for (int i = 0; i < count; ++i) {
    const Vec2 out =
        unit(-left_of(unit(outline[i] - cyclic(outline, i - 1)) + unit(cyclic(outline, i + 1) - outline[i])));
    corners.push_back({{outline[i], hull.bottom + lift(outline[i])}, Vec3(0.6 * out, -0.8), {}, kWhite});
    corners.push_back({{outline[i], hull.top + lift(outline[i])}, Vec3(0.6 * out, 0.8), {}, kWhite});
    const int own = 2 * i;
    const int next = 2 * ((i + 1) % count);
    indices.insert(indices.end(), {own, next, next + 1, own, next + 1, own + 1});
    if (i > 0 && next > 0) indices.insert(indices.end(), {1, own + 1, next + 1, 0, next, own});
  }
  mesh.smooth(Surface::Collider, corners, indices);
}

Hull hull_of(const Prop& prop) {
  if (prop.kind == PropKind::Fountain)
    return {circle(prop.at.at, kFountainRadius, 8), prop.ground - 1, prop.ground + 0.7};
  return {footprint_of(prop), prop.ground - (prop.kind == PropKind::Jetty ? 0.9 : 0.5),
          prop.ground + bulk_of(prop).height};
}

Hull hull_of(const Plant& plant) {
  const Vec2 at(plant.foot);
  if (plant.species == Species::Boulder)
    return {circle(at, 0.8 * plant.radius, 5), plant.foot.z - plant.radius, plant.foot.z + 0.45 * plant.radius};
  return {circle(at, 1.2 * girth_of(plant), 4), plant.foot.z - 0.5, plant.foot.z + plant.trunk + plant.radius};
}

}  // namespace

std::vector<Hull> hulls_of(const Building& building) {
  std::vector<Hull> hulls;
  for (const Mass& mass : building.masses) {
    const double top =
        building.sections.empty() ? building.level_of(mass.top()) + mass.rise / 2 : building.base + building.height();
    for (const Slab& slab : slabs_of(mass, building)) {
      for (const Ring& piece : merged_while_convex(convex_pieces(slab.plan))) {
        // Physics engines refuse a hull that is all but flat.
        if (area_of(piece) > 0.002 * perimeter_of(piece)) hulls.push_back({metres(piece), slab.bottom, top});
      }
    }
  }
  return hulls;
}

void mesh_hull(const Hull& hull, MeshBuilder& mesh) {
  add_prism(hull, [](Vec2 /*corner*/) { return 0.0; }, mesh);
}

void mesh_colliders(const Fixtures& fixtures, const Ground& ground, MeshBuilder& mesh) {
  for (const Plant& plant : fixtures.plants) {
    if (plant.species != Species::Bush) mesh_hull(hull_of(plant), mesh);
  }
  for (const Prop& prop : fixtures.props) {
    if (bulk_of(prop).height == 0 && prop.kind != PropKind::Jetty) continue;
    add_prism(hull_of(prop), [&](Vec2 corner) { return prop.grade * dot(corner - prop.at.at, prop.at.heading); }, mesh);
  }
  for (const ModelProp& model : fixtures.models) {
    if (std::min({model.size.x, model.size.y, model.size.z}) > 0.05)
      mesh_hull({model.outline(), model.ground - 0.5, model.ground + model.size.z}, mesh);
  }
  for (const Hedge& hedge : fixtures.hedges) {
    const Pose start{hedge.from, unit(hedge.to - hedge.from)};
    const double size = distance(hedge.from, hedge.to);
    const double half = hedge.fence ? 0.03 : 0.8 * hedge.size.x;
    const double foot = ground.height_at(hedge.from);
    const double grade = (ground.height_at(hedge.to) - foot) / size;
    add_prism(
        {rectangle(start, 0, size, -half, half), foot - 0.5, foot + hedge.size.y},
        [&](Vec2 corner) { return grade * dot(corner - start.at, start.heading); }, mesh);
  }
}

}  // namespace cardo
