#include "detail/lots/hedges.hpp"

#include "base/lists.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

/// The stretches of a line, short of its ends by `margin`, that keep `gap` from buildings and where `is_clear` holds.
template <typename Test>
std::vector<Polyline> clear_runs(const Polyline& line, double margin, double gap, const Obstacles& obstacles,
                                 Test is_clear) {
  const Polyline points = subdivide(slice(line, margin, length_of(line) - margin), 0.6);
  const std::vector<bool> built = obstacles.built_on_along(points, gap);
  std::vector<Polyline> runs;
  for (int start = 0, end = 0; start < count_of(points); start = ++end) {
    while (end < count_of(points) && !built[end] && is_clear(points[end])) ++end;
    if (end - start >= 3) runs.push_back(simplify(Polyline(points.begin() + start, points.begin() + end), 0.1));
  }
  return runs;
}

bool has_room(Vec2 from, Vec2 to, bool field, const City& city, const Ground& ground) {
  return std::ranges::all_of(std::array{from, mix(from, to, 0.5), to}, [&](Vec2 at) {
    return city.terrain->shore.at(at) > 3 && city.bounds().depth_of(at) > 2 &&
           (!field || ground.distance_to_street(at) >= 0.5);
  });
}

void add_front_fences(int lot_index, const Box& box, const CityDetail& detail, std::vector<Hedge>& hedges) {
  const Lot& lot = detail.city.lots[lot_index];
  const Random draw = detail.city.random("fences").with(lot.id);
  if (!draw.chance("front", 0.6)) return;
  const bool fence = !draw.chance("hedge", 0.35 * detail.city.recipe.vegetation.density);
  const std::vector<Drive>& drives = detail.lot_layouts.drives_on(lot_index);
  // A path that runs into the lot's side would make no gate.
  if (!drives.empty() && distances_to_edges(lot.shape, drives[0].door.offset(0, -drives[0].size)).inner < 1) return;
  const auto is_clear = [&](Vec2 at) {
    return detail.city.terrain->shore.at(at) > 3 &&
           std::ranges::none_of(drives, [&](const Drive& drive) { return drive.distance_to(at) < 0.05; });
  };
  for (const Polyline& front : frontage_lines(lot.shape)) {
    if (length_of(front) < 3 || !bounds_of(front).grown(1).meets(box)) continue;
    for (const Polyline& run :
         clear_runs(offset(front, fence ? 0.25 : kHedgeInset), 0.3, kHedgeClearance, detail.obstacles, is_clear)) {
      const Polyline line = subdivide(run, 10);
      for (int i = 1; i < count_of(line); ++i) {
        if (box.contains(mix(line[i - 1], line[i], 0.5)))
          hedges.push_back({line[i - 1], line[i], {0.4, 0.95}, draw.range("light", 0.7, 1.2), 0, fence});
      }
    }
  }
}

void add_side(Point from, Point to, bool field, const Box& box, const CityDetail& detail, std::vector<Hedge>& hedges) {
  const City& city = detail.city;
  const double share = 0.72 * city.recipe.vegetation.density * smoothstep(0.05, 0.45, city.recipe.biomes.moisture);
  if (distance(metres(from), metres(to)) < 6 || !Box::between(metres(from), metres(to)).meets(box)) return;
  const Polyline edge{metres(from), metres(to)};
  const Random draw = city.random("hedges").with(key_of(from));
  const bool fence = !draw.chance("hedge", field ? share : 0.6 * share);
  if (fence && (field || !draw.chance("fence", 0.8))) return;
  const Vec2 size = field ? Vec2(1.3, 2) : Vec2(0.4, draw.range("height", 1.1, 1.7));
  const double margin = fence ? 0.2 : kHedgeClearance;
  for (const Polyline& run :
       field ? std::vector<Polyline>{slice(edge, 1, length_of(edge) - 1)}
             : clear_runs(edge, margin, 0.7 * margin, detail.obstacles, [](Vec2 /*at*/) { return true; })) {
    const Polyline line = subdivide(run, kLongestHedge);
    for (int k = 1; k < count_of(line); ++k) {
      if (!box.contains(mix(line[k - 1], line[k], 0.5)) || !has_room(line[k - 1], line[k], field, city, detail.ground))
        continue;
      hedges.push_back(
          {line[k - 1], line[k], size, draw.range("light", 0.7, 1.2), field ? 0.6 * draw.unit("trees") : 0, fence});
    }
  }
}

/// Draws its ends back from retaining walls. False if little is left.
bool stops_at_walls(Hedge& hedge, const Obstacles& obstacles) {
  constexpr double kStep = 0.25;
  const Vec2 step = unit(hedge.to - hedge.from) * kStep;
  const auto is_in_wall = [&](Vec2 at) { return obstacles.is_by_wall(at, hedge.fence ? 0 : hedge.size.x); };
  const auto is_long = [&] { return dot(hedge.to - hedge.from, step) > kStep; };
  while (is_long() && is_in_wall(hedge.from)) hedge.from += step;
  while (is_long() && is_in_wall(hedge.to)) hedge.to -= step;
  return is_long() && !is_in_wall(mix(hedge.from, hedge.to, 0.5));
}

}  // namespace

std::vector<Hedge> hedges_of(int lot_index, const Box& box, const CityDetail& detail) {
  const Lot& lot = detail.city.lots[lot_index];
  const bool field = lot.use == Use::Field || lot.use == Use::Farm;
  std::vector<Hedge> hedges;
  if (!field && !detail.index.has_garden(lot_index)) return hedges;
  const Ring& ring = lot.shape.rings[0];
  for (int i = 0; i < count_of(ring); ++i) {
    // Of two neighbours, the one whose edge runs east keeps the hedge.
    if (lot.shape.tags[0][i] == kNoFrontage && cyclic(ring, i + 1) >= ring[i])
      add_side(ring[i], cyclic(ring, i + 1), field, box, detail, hedges);
  }
  if (!field) add_front_fences(lot_index, box, detail, hedges);
  std::vector<Hedge> kept;
  for (Hedge& hedge : hedges) {
    if (stops_at_walls(hedge, detail.obstacles)) kept.push_back(hedge);
  }
  return kept;
}

Prop as_prop(const Hedge& hedge, const Ground& ground) {
  const double size = distance(hedge.from, hedge.to);
  const double first = ground.height_at(hedge.from);
  const double last = ground.height_at(hedge.to);
  return {hedge.fence ? PropKind::Fence : PropKind::Hedge,
          {mix(hedge.from, hedge.to, 0.5), unit(hedge.to - hedge.from)},
          (first + last) / 2,
          size,
          0,
          (last - first) / size};
}

}  // namespace cardo
