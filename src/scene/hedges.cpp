#include "scene/hedges.hpp"

#include "base/lists.hpp"

namespace cardo {

std::vector<Hedge> hedges_of(int lot_index, const Box& box, const Survey& survey) {
  const City& city = survey.city();
  const Lot& lot = city.lots[lot_index];
  const Building* building = survey.building_on(lot_index);
  const bool field = lot.use == Use::Field || lot.use == Use::Farm;
  std::vector<Hedge> hedges;
  if (!field && (building == nullptr || building->style != Style::House)) return hedges;
  const auto has_room = [&](Vec2 at) { return city.terrain.shore.at(at) > 3 && city.bounds().depth_of(at) > 2; };
  const double share = 0.72 * city.recipe.vegetation.density * smoothstep(0.05, 0.45, city.recipe.biomes.moisture);
  const Ring& ring = lot.shape.rings[0];
  for (int i = 0; i < count_of(ring); ++i) {
    // Of two neighbours, the one whose edge runs east keeps the hedge.
    if (lot.shape.tags[0][i] != kNoFrontage || cyclic(ring, i + 1) < ring[i]) continue;
    const Polyline edge{metres(ring[i]), metres(cyclic(ring, i + 1))};
    const Random draw = city.random("hedges").with(key_of(ring[i]));
    if (length_of(edge) < 6 || !draw.chance("hedge", share)) continue;
    const Polyline line = subdivide(slice(edge, 1, length_of(edge) - 1), field ? 14 : 30);
    const Vec2 size = field ? Vec2(1.3, 2) : Vec2(0.4, draw.range("height", 1.1, 1.7));
    for (int k = 1; k < count_of(line); ++k) {
      const Vec2 middle = mix(line[k - 1], line[k], 0.5);
      if (!box.contains(middle) || !has_room(middle) || !has_room(line[k]) || !has_room(line[k - 1])) continue;
      if (field && std::ranges::any_of(std::array{line[k - 1], line[k]},
                                       [&](Vec2 end) { return survey.ground().distance_to_street(end) < 0.5; }))
        continue;
      hedges.push_back(
          {line[k - 1], line[k], size, draw.range("light", 0.7, 1.2), field ? 0.6 * draw.unit("trees") : 0});
    }
  }
  return hedges;
}

void mesh_hedge(const Hedge& hedge, const Ground& ground, MeshBuilder& mesh) {
  constexpr std::array kIndices{0, 4, 5, 0, 5, 1, 1, 5, 6, 1, 6, 2, 2, 6, 7,
                                2, 7, 3, 0, 1, 2, 0, 2, 3, 4, 6, 5, 4, 7, 6};
  constexpr std::array<Vec2, 4> kProfile{{{-1.1, -0.5}, {-0.8, 1}, {0.8, 1}, {1.1, -0.5}}};
  const Vec2 left = left_of(unit(hedge.to - hedge.from));
  const Colour tint = rgb(0x64833f) * static_cast<float>(hedge.light);
  std::array<MeshBuilder::Corner, 8> corners{};
  for (int end = 0; end < 2; ++end) {
    const Vec2 at = end == 0 ? hedge.from : hedge.to;
    const double foot = ground.height_at(at);
    for (int i = 0; i < 4; ++i) {
      const Vec2 shape = kProfile[i] * hedge.size;
      const Vec3 normal(left * kProfile[i].x + left_of(left) * (0.2 - 0.4 * end), std::max(0.0, kProfile[i].y));
      const Vec2 uv(end * distance(hedge.from, hedge.to), 1.2 * hedge.size.y * i);
      corners[4 * end + i] = {{at + left * shape.x, foot + shape.y}, normalize(normal), uv / 3.0, tint};
    }
  }
  mesh.smooth(Surface::Foliage, corners, kIndices);
}

}  // namespace cardo
