#include "render/surroundings.hpp"

#include "base/lists.hpp"
#include "base/noise.hpp"
#include "city/ground.hpp"
#include "scene/materials.hpp"
#include "scene/mesh_builder.hpp"

namespace cardo {

Chunk surroundings_of(const City& city) {
  const Terrain& terrain = city.terrain;
  const Box& bounds = city.bounds();
  const Ground ground(city);
  const double side = std::max(bounds.size().x, bounds.size().y);
  Polyline rim = metres(ring_of(bounds));
  rim.push_back(rim.front());
  rim = subdivide(rim, std::max(5.0, side / 400));
  rim.pop_back();
  const int count = count_of(rim);

  // Each ring further out holds a smoother copy of the edge's heights.
  std::vector<double> heights;
  for (const Vec2 at : rim)
    heights.push_back(terrain.shore.at(at) < 0 ? terrain.height.at(at) : ground.height_at(at) - 0.15);
  const Noise patches{1, 0.12 * side, 3};
  constexpr std::array kScales{1.0, 1.01, 1.03, 1.06, 1.1, 1.16, 1.24, 1.35, 1.5, 1.7, 2.0, 2.6, 4.0, 40.0};
  Grid<Vec3> points(count, count_of(kScales));
  for (int ring = 0; ring < points.rows(); ++ring) {
    for (int i = 0; i < count; ++i) points(i, ring) = {rim[i] * kScales[ring], heights[i]};
    for (int pass = 0; pass < 2 + ring; ++pass) {
      const std::vector<double> rough = heights;
      for (int i = 0; i < count; ++i) heights[i] = (cyclic(rough, i - 1) + rough[i] + cyclic(rough, i + 1)) / 3;
    }
  }
  std::vector<MeshBuilder::Corner> corners;
  std::vector<int> indices;
  for (int ring = 0; ring < points.rows(); ++ring) {
    for (int i = 0; i < count; ++i) {
      const Vec3& at = points(i, ring);
      const int next = (i + 1) % count;
      const Vec3 outward = points.clamped(i, ring + 1) - points.clamped(i, ring - 1);
      const Vec3 normal = normalize(cross(outward, points(next, ring) - points((i + count - 1) % count, ring)));
      const Colour tint = glm::mix(rgb(0x708849), rgb(0x9b9f60), 0.5F + 0.8F * patches.at(at.x, at.y));
      corners.push_back({at, normalize(normal + Vec3(0, 0, ring)), Vec2(at) / 10.0, tint});
      if (ring == 0) continue;
      const int inner = (ring - 1) * count;
      indices.insert(indices.end(), {inner + i, inner + count + i, inner + count + next, inner + i,
                                     inner + count + next, inner + next});
    }
  }
  MeshBuilder mesh(Layer::Terrain, Vec2(0));
  mesh.smooth(Surface::Grass, corners, indices);
  const Polyline frame = metres(ring_of(bounds));
  for (int i = 0; i < 4 && !terrain.water.empty(); ++i) {
    const Vec2 next = cyclic(frame, i + 1);
    mesh.level_face({Surface::Water, water_tint()}, {frame[i], frame[i] * kScales.back(), next * kScales.back(), next},
                    terrain.water_level);
  }
  Chunk chunk;
  mesh.finish(chunk);
  return chunk;
}

}  // namespace cardo
