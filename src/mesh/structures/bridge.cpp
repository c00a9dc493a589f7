#include "mesh/structures/bridge.hpp"

#include "model/derived/bridge_form.hpp"

namespace cardo {

void mesh_deck(const Paint& paint, const std::array<Vec3, 4>& corners, bool up, MeshBuilder& mesh) {
  for (const int i : {1, 2}) {
    if (cross(Vec2(corners.at(i) - corners[0]), Vec2(corners.at(i + 1) - corners[0])) <= 0) continue;
    mesh.face(paint, {corners[0], corners.at(up ? i : i + 1), corners.at(up ? i + 1 : i)});
  }
}

void mesh_parapet(Vec3 from, Vec3 to, MeshBuilder& mesh, bool has_railing) {
  const Paint iron{Surface::Matt, rgb(0x3d4a4a)};
  const Vec3 in(left_of(unit(Vec2(to - from))), 0);
  // A bar's outer side, top and inner side.
  const auto bar = [&](const Paint& paint, Vec3 a, Vec3 b, double thickness, Interval outer, double inner_foot) {
    // Bars overlap at a bend, where their tops must not lie in one plane.
    b.z += 0.006;
    const Vec3 top(0, 0, outer.high);
    const Vec3 inside = in * thickness;
    mesh.face(paint, {a + Vec3(0, 0, outer.low), b + Vec3(0, 0, outer.low), b + top, a + top});
    mesh.face(paint, {a + top, b + top, b + top + inside, a + top + inside});
    mesh.face(paint, {b + inside + Vec3(0, 0, inner_foot), a + inside + Vec3(0, 0, inner_foot), a + inside + top,
                      b + inside + top});
  };
  bar(concrete(), from, to, 0.32, {-kDeckDepth, 0.3}, 0);
  if (!has_railing) return;
  for (const double height : {0.62, 1.05})
    bar(iron, from + in * 0.12, to + in * 0.12, 0.08, {height, height + 0.07}, height);
  const int posts = round_to_int(distance(from, to) / 1.8);
  for (int i = 0; i < posts; ++i) {
    const Vec3 at = glm::mix(from, to, (i + 0.5) / posts) + in * 0.16;
    mesh.prism(iron, rectangle({Vec2(at), Vec2(in)}, -0.03, 0.03, -0.04, 0.04), at.z + 0.25, at.z + 1.08);
  }
}

void mesh_piers(const Street& bridge, const Box& region, const City& city, const Ground& ground, MeshBuilder& mesh) {
  const Terrain& terrain = city.terrain;
  const Polyline line = metres(bridge.points);
  const int spans = round_to_int(length_of(line) / 24);
  const double half = bridge.section.width / 2;
  const BridgeForm form = bridge_form_of(Roadbed(bridge), city);
  // The piers of two real bridges side by side overlap, and their tops must not flicker.
  const double sunk = bridge.imported ? 0.008 * static_cast<double>(bridge.id % 16) : 0;
  for (int i = 1; i < spans; ++i) {
    const Pose at = pose_at(line, length_of(line) * i / spans);
    const double station = length_of(line) * i / spans;
    if (terrain.shore.at(at.at) > -2 || !region.contains(at.at) || form.has_span_over(station)) continue;
    const Convex outline{at.offset(0, -half - 1.6), at.offset(1.2, -half + 0.4), at.offset(1.2, half - 0.4),
                         at.offset(0, half + 1.6),  at.offset(-1.2, half - 0.4), at.offset(-1.2, -half + 0.4)};
    mesh.prism({Surface::Masonry, rgb(0xb3ab9b)}, outline, terrain.height.at(at.at) - 3,
               ground.height_at(at.at) - 0.7 * kDeckDepth - sunk);
  }
}

}  // namespace cardo
