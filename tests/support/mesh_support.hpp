#pragma once

#include <fmt/format.h>

#include "base/lists.hpp"
#include "geometry/convex.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "mesh/build_scene.hpp"
#include "mesh/mesh_builder.hpp"
#include "support/support.hpp"

namespace cardo {

inline Scene scene_of(const City& city) {
  Context context;
  return build_scene(city, context);
}

/// Calls `visit(primitive, corners, mean normal)`, in glTF's axes.
template <typename Visit>
void for_each_triangle(const Scene& scene, Visit visit) {
  for (const Chunk& chunk : scene.chunks) {
    for (const Primitive& primitive : chunk.primitives) {
      for (std::size_t i = 0; i < primitive.indices.size(); i += 3) {
        std::array<Vec3, 3> corners{};
        Vec3 normal(0);
        for (int k = 0; k < 3; ++k) {
          const Vertex& vertex = primitive.vertices.at(primitive.indices[i + k]);
          corners.at(k) = Vec3(vertex.position) + Vec3(chunk.origin.x, 0, -chunk.origin.y);
          normal += Vec3(vertex.normal) / 3.0;
        }
        visit(primitive, corners, normal);
      }
    }
  }
}

struct Triangle {
  std::array<Vec3, 3> corners;
  Vec3 normal;
  Surface surface;
};

inline std::vector<Triangle> building_triangles(const Scene& scene) {
  std::vector<Triangle> triangles;
  for_each_triangle(scene, [&](const Primitive& primitive, const std::array<Vec3, 3>& corners, Vec3 normal) {
    if (primitive.layer == Layer::Building) triangles.push_back({corners, normal, primitive.surface});
  });
  return triangles;
}

/// Whether two triangles face one way, lie within 2 mm of one plane, and share more than a hairline.
inline bool flickers(const Triangle& a, const Triangle& b) {
  const auto in_plane = [&](const Vec3& corner) { return std::abs(dot(corner - a.corners[0], a.normal)) < 0.002; };
  if (dot(a.normal, b.normal) < 0.9999 || !std::ranges::all_of(b.corners, in_plane)) return false;
  const Vec3 across = normalize(a.corners[1] - a.corners[0]);
  const auto flat = [&](const Vec3& corner) {
    return Vec2(dot(corner - a.corners[0], across), dot(corner - a.corners[0], cross(a.normal, across)));
  };
  Convex common{flat(b.corners[0]), flat(b.corners[1]), flat(b.corners[2])};
  for (int i = 0; i < 3; ++i) {
    const Vec2 inward = left_of(unit(flat(cyclic(a.corners, i + 1)) - flat(a.corners.at(i))));
    common = keep_beyond(common, inward, dot(flat(a.corners.at(i)), inward) + 0.003);
  }
  return area_of(common) > 1e-4;
}

/// A line for each pair of the buildings' faces that would flicker.
inline std::vector<std::string> coplanar_overlaps(const Scene& scene, const Box& bounds) {
  const std::vector<Triangle> triangles = building_triangles(scene);
  SpatialIndex index(bounds, 3);
  std::vector<std::string> found;
  for (int i = 0; i < count_of(triangles); ++i) {
    const Triangle& own = triangles[i];
    Box plan;
    for (const Vec3& corner : own.corners) plan.include({corner.x, -corner.z});
    index.for_each_near(plan.grown(0.002), [&](int other) {
      if (!flickers(own, triangles[other])) return;
      found.push_back(fmt::format("{} on {} at {:.1f}, {:.1f}, {:.1f}, upward {:.2f}", scene.material(own.surface).name,
                                  scene.material(triangles[other].surface).name, plan.centre().x, plan.centre().y,
                                  own.corners[0].y, own.normal.y));
    });
    index.insert(i, plan);
  }
  return found;
}

}  // namespace cardo
