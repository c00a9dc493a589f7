#include "detail/lots/hedges.hpp"

#include "base/lists.hpp"
#include "detail/lots/grounds.hpp"
#include "model/derived/frontage.hpp"
#include "model/derived/stale_area.hpp"

namespace cardo {
namespace {

/// The stretches of a line, short of its ends by `margin`, that keep `gap` from buildings and where `is_clear` holds.
template <typename Test>
std::vector<Polyline> clear_runs(const Polyline& line, double margin, double gap, const Survey& survey, Test is_clear) {
  const Polyline points = subdivide(slice(line, margin, length_of(line) - margin), 0.6);
  const std::vector<bool> built = survey.built_on_along(points, gap);
  std::vector<Polyline> runs;
  for (int start = 0, end = 0; start < count_of(points); start = ++end) {
    while (end < count_of(points) && !built[end] && is_clear(points[end])) ++end;
    if (end - start >= 3) runs.push_back(simplify(Polyline(points.begin() + start, points.begin() + end), 0.1));
  }
  return runs;
}

bool has_room(Vec2 from, Vec2 to, bool field, const Survey& survey) {
  return std::ranges::all_of(std::array{from, mix(from, to, 0.5), to}, [&](Vec2 at) {
    return survey.city().terrain.shore.at(at) > 3 && survey.city().bounds().depth_of(at) > 2 &&
           (!field || survey.ground().distance_to_street(at) >= 0.5);
  });
}

void add_front_fences(int lot_index, const Box& box, const Survey& survey, std::vector<Hedge>& hedges) {
  const Lot& lot = survey.city().lots[lot_index];
  const Random draw = survey.city().random("fences").with(lot.id);
  if (!draw.chance("front", 0.6)) return;
  const bool fence = !draw.chance("hedge", 0.35 * survey.city().recipe.vegetation.density);
  const std::vector<Drive>& drives = survey.drives_on(lot_index);
  // A path that runs into the lot's side would make no gate.
  if (!drives.empty() && distances_to_edges(lot.shape, drives[0].door.offset(0, -drives[0].size)).inner < 1) return;
  const auto is_clear = [&](Vec2 at) {
    return survey.city().terrain.shore.at(at) > 3 &&
           std::ranges::none_of(drives, [&](const Drive& drive) { return drive.distance_to(at) < 0.05; });
  };
  for (const Polyline& front : frontage_lines(lot.shape)) {
    if (length_of(front) < 3 || !bounds_of(front).grown(1).meets(box)) continue;
    for (const Polyline& run : clear_runs(offset(front, fence ? 0.25 : 0.6), 0.3, 1, survey, is_clear)) {
      const Polyline line = subdivide(run, 10);
      for (int i = 1; i < count_of(line); ++i) {
        if (box.contains(mix(line[i - 1], line[i], 0.5)))
          hedges.push_back({line[i - 1], line[i], {0.4, 0.95}, draw.range("light", 0.7, 1.2), 0, fence});
      }
    }
  }
}

void mesh_fence(const Hedge& fence, const Ground& ground, MeshBuilder& mesh) {
  // The low ones at the front are painted.
  const Colour tint =
      fence.size.y < 1 && fence.light > 0.85 ? rgb(0xf2f0ea) : rgb(0xa08668) * static_cast<float>(fence.light);
  const Vec3 normal(-left_of(unit(fence.to - fence.from)), 0);
  const double pales = std::max(1, round_to_int(distance(fence.from, fence.to)));
  const Vec3 from(fence.from, ground.height_at(fence.from) - 0.05);
  const Vec3 to(fence.to, ground.height_at(fence.to) - 0.05);
  const Vec3 up(0, 0, fence.size.y);
  const std::array<MeshBuilder::Corner, 4> corners{{{from, normal, {0, 0}, tint},
                                                    {to, normal, {pales, 0}, tint},
                                                    {to + up, normal, {pales, 1}, tint},
                                                    {from + up, normal, {0, 1}, tint}}};
  mesh.smooth(Surface::Fence, corners, std::array{0, 1, 2, 0, 2, 3});
}

void add_side(Point from, Point to, bool field, const Box& box, const Survey& survey, std::vector<Hedge>& hedges) {
  const City& city = survey.city();
  const double share = 0.72 * city.recipe.vegetation.density * smoothstep(0.05, 0.45, city.recipe.biomes.moisture);
  if (distance(metres(from), metres(to)) < 6 || !Box::between(metres(from), metres(to)).meets(box)) return;
  const Polyline edge{metres(from), metres(to)};
  const Random draw = city.random("hedges").with(key_of(from));
  const bool fence = !draw.chance("hedge", field ? share : 0.6 * share);
  if (fence && (field || !draw.chance("fence", 0.8))) return;
  const Vec2 size = field ? Vec2(1.3, 2) : Vec2(0.4, draw.range("height", 1.1, 1.7));
  const double margin = fence ? 0.2 : 1;
  for (const Polyline& run : field ? std::vector<Polyline>{slice(edge, 1, length_of(edge) - 1)}
                                   : clear_runs(edge, margin, 0.7 * margin, survey, [](Vec2 /*at*/) { return true; })) {
    const Polyline line = subdivide(run, kLongestHedge);
    for (int k = 1; k < count_of(line); ++k) {
      if (!box.contains(mix(line[k - 1], line[k], 0.5)) || !has_room(line[k - 1], line[k], field, survey)) continue;
      hedges.push_back(
          {line[k - 1], line[k], size, draw.range("light", 0.7, 1.2), field ? 0.6 * draw.unit("trees") : 0, fence});
    }
  }
}

}  // namespace

std::vector<Hedge> hedges_of(int lot_index, const Box& box, const Survey& survey) {
  const Lot& lot = survey.city().lots[lot_index];
  const bool field = lot.use == Use::Field || lot.use == Use::Farm;
  std::vector<Hedge> hedges;
  if (!field && !survey.has_garden(lot_index)) return hedges;
  const Ring& ring = lot.shape.rings[0];
  for (int i = 0; i < count_of(ring); ++i) {
    // Of two neighbours, the one whose edge runs east keeps the hedge.
    if (lot.shape.tags[0][i] == kNoFrontage && cyclic(ring, i + 1) >= ring[i])
      add_side(ring[i], cyclic(ring, i + 1), field, box, survey, hedges);
  }
  if (!field) add_front_fences(lot_index, box, survey, hedges);
  return hedges;
}

void mesh_hedge(const Hedge& hedge, const Ground& ground, MeshBuilder& mesh) {
  if (hedge.fence) {
    mesh_fence(hedge, ground, mesh);
    return;
  }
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
