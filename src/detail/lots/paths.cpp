#include "detail/lots/paths.hpp"

#include "base/lists.hpp"
#include "detail/lots/cover.hpp"
#include "geometry/clip.hpp"
#include "geometry/segment.hpp"
#include "model/derived/frontage.hpp"
#include "model/derived/walls.hpp"

namespace cardo {
namespace {

/// Just on the pavement by the middle of a front, which is only a chord if the street bends.
Vec2 gate_of(const Front& front, const std::vector<Polyline>& frontage) {
  const Vec2 middle = front.pose().at;
  const Polyline& line =
      *std::ranges::min_element(frontage, {}, [&](const Polyline& each) { return distance_to_line(each, middle); });
  return pose_at(line, nearest_station(line, middle)).offset(0, -kPathOverrun);
}

}  // namespace

std::vector<Polyline> park_paths(const Lot& lot) {
  std::vector<Polyline> paths;
  if (lot.use != Use::Park || lot.imported) return paths;
  const std::vector<Polyline> frontage = frontage_lines(lot.shape);
  for (const Ring& ring : offset(park_heart(lot), 11, Corners::Round)) {
    const Polyline loop = simplify(smooth(resample(loop_of(ring), 4), 3), 0.12);
    for (const Front& front : fronts_of(lot.shape)) {
      if (front.length() <= 35) continue;
      const Vec2 gate = gate_of(front, frontage);
      const Vec2 join = pose_at(loop, nearest_station(loop, gate)).at;
      if (distance(gate, join) < 30) paths.push_back({gate, join});
    }
    const double size = length_of(loop);
    for (int i = 0; i < 3 && size > 260; ++i) {
      const Vec2 start = pose_at(loop, size * (i + Random(lot.id).range(i, 0, 0.4)) / 3).at;
      const Vec2 heart = centroid_of(ring);
      const Vec2 bend = mix(start, heart, 0.5) + left_of(heart - start) * 0.18;
      const Polyline walk = simplify(smooth(resample({start, bend, heart}, 4), 20), 0.12);
      const auto inside = [&](Vec2 at) { return contains(lot.shape.rings, snap(at)); };
      if (distance(start, heart) > 15 && std::ranges::all_of(subdivide(walk, 4), inside)) paths.push_back(walk);
    }
    // Two halves, since a strip must not close on itself.
    paths.push_back(slice(loop, 0, size / 2 + 0.5));
    paths.push_back(slice(loop, size / 2, size));
  }
  return paths;
}

std::vector<Drive> drives_of(int lot_index, const CityIndex& index) {
  std::vector<Drive> drives;
  const Building* building = index.building_on(lot_index);
  if (building == nullptr || !cover_of(lot_index, index).is_grass()) return drives;
  const Ring& ring = index.city().lots[lot_index].shape.rings[0];
  const auto add = [&](const Wall& wall, double station, double width) {
    constexpr double kLongest = 30;
    const Pose door{wall.start.offset(station, 0), wall.start.heading};
    double share = 1;
    for (int i = 0; i < count_of(ring); ++i) {
      const auto crossing =
          crossing_share(door.offset(0, 0.1), door.offset(0, -kLongest), metres(ring[i]), metres(cyclic(ring, i + 1)));
      share = std::min(share, crossing.value_or(1));
    }
    if (share * kLongest > 0.7) drives.push_back({door, width, share * kLongest});
  };
  const std::vector<Wall> walls = walls_of(*building);
  const Entrance entrance = entrance_of(*building, walls, index.city().lots);
  add(walls[entrance.wall], entrance.station, is_civic(building->use) ? 4 : 1.3);
  for (const Wall& wall : walls) {
    if (building->masses[wall.mass].part == Part::Garage && wall.outlook == Outlook::Front)
      add(wall, wall.size / 2, Drive::kForCars);
  }
  return drives;
}

}  // namespace cardo
