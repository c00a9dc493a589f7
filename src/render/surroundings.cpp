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

  constexpr std::array kScales{1.0, 1.01, 1.03, 1.06, 1.1, 1.16, 1.22, 1.29, 1.36, 1.44, 1.52,
                               1.6, 1.7,  1.8,  1.9,  2.0, 2.15, 2.3,  2.6,  3.0,  4.0,  40.0};
  Grid<Vec3> points(count, count_of(kScales));
  for (int ring = 0; ring < points.rows(); ++ring) {
    // Twisting the rings makes a river wander on.
    const Vec2 twist =
        direction_at(0.05 * portable::sin(14 * (std::sqrt(kScales[ring]) - 1)) * smoothstep(1, 1.2, kScales[ring]));
    for (int i = 0; i < count; ++i) points(i, ring) = {turned(rim[i], twist) * kScales[ring], heights[i]};
    for (int pass = 0; pass < 3; ++pass) {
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

      corners.push_back({at, normalize(normal + Vec3(0, 0, ring)), Vec2(at) / 10.0, rgb(0x7c944c)});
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

Colour far_fields(Vec2 place) {
  constexpr std::array kFields{0x6a7f43U, 0x74854aU, 0x66793fU, 0x7d8a4eU, 0xa3976aU,
                               0x998f5eU, 0x7b884aU, 0x847259U, 0x6d8146U};
  const Vec2 bent = turned(place, {0.92, 0.39}) +
                    170.0 * Vec2(Noise{1, 1100}.at(place.x, place.y), Noise{2, 1100}.at(place.x, place.y));
  const double across = bent.y / 125;
  const Random row(floor_to_int(across));
  const double along = bent.x / row.range("length", 90, 190) + row.unit("shift");
  const Random field = row.with(floor_to_int(along));
  const double from_hedge = 125 * std::min(across - std::floor(across), along - std::floor(along));
  const double crowns = Noise{3, 13, 2}.at(place.x, place.y);
  if (field.chance("wood", 0.12) || (from_hedge < 3 + 12 * crowns && field.chance("hedge", 0.7))) {
    return rgb(0x3f5430) * static_cast<float>(1 + 1.3 * crowns);
  }
  return rgb(field.pick("crop", kFields)) * (1 + 0.15F * Noise{4, 60}.at(place.x, place.y));
}

}  // namespace cardo
