#include "detail/lots/grounds.hpp"

#include "base/lists.hpp"
#include "geometry/segment.hpp"
#include "model/derived/frontage.hpp"
#include "model/derived/walls.hpp"

namespace cardo {
namespace {

Paint lawn(Random random) {
  return {Surface::Grass, glm::mix(rgb(0x70874a), rgb(0x8c985c), static_cast<float>(random.unit("dry"))) *
                              static_cast<float>(random.range("light", 0.85, 1.05))};
}

Paint crop(Random random) {
  constexpr std::array kCrops{0xb8aa76U, 0xaca06aU, 0x8a9754U, 0x73884cU, 0x948064U, 0x9ca060U, 0xbdb286U};
  return random.chance("pasture", 0.3) ? lawn(random) : Paint{Surface::Crop, rgb(random.pick("crop", kCrops))};
}

Paint hard_yard(Random random) {
  const auto light = static_cast<float>(random.range("light", 0.8, 1.15));
  return random.chance("asphalt", 0.45) ? Paint{Surface::Asphalt, rgb(0x828282) * light}
                                        : Paint{Surface::Gravel, rgb(0xaca79c) * light};
}

/// The inside of a block is gardens, except under a painted skyline, among offices and works, and in some courts.
Paint yard_paint(const Lot& lot, Zone zone, Random random) {
  if (zone == Zone::Countryside || (lot.imported && zone <= Zone::Mixed)) return {Surface::Paving, rgb(0xb0aca4)};
  const double area = area_of(lot.shape.rings);
  // A scrap between works is paved with them, but a plot that none could be built on is left green.
  if (zone == Zone::Industrial && !lot.imported && area > 600) return lawn(random);
  const bool court = zone == Zone::Mixed && area < 500 && random.chance("paved", 0.5);
  return court || (zone < Zone::Residential && zone != Zone::Mixed) ? hard_yard(random) : lawn(random);
}

/// Just on the pavement by the middle of a front, which is only a chord if the street bends.
Vec2 gate_of(const Front& front, const std::vector<Polyline>& frontage) {
  const Vec2 middle = front.pose().at;
  const Polyline& line =
      *std::ranges::min_element(frontage, {}, [&](const Polyline& each) { return distance_to_line(each, middle); });
  return pose_at(line, nearest_station(line, middle)).offset(0, -1);
}

}  // namespace

Cover cover_of(int lot_index, const Survey& survey) {
  const Paint meadow{Surface::Grass, rgb(0x788e4e)};

  const Lot& lot = survey.city().lots[lot_index];
  const Random random = survey.city().random("cover").with(lot.id);
  const Building* building = survey.building_on(lot_index);
  if (lot.use == Use::Park || lot.use == Use::Airfield) return {meadow};
  if (lot.use == Use::Farm || lot.use == Use::Grass || survey.has_garden(lot_index)) return {lawn(random)};
  const Vec2 grain = smallest_box(lot.shape.rings[0]).axis;
  if (lot.use == Use::Square) return {{Surface::Paving, rgb(0xc9bda8)}, grain};
  if (lot.use == Use::CarPark || lot.use == Use::Retail) return {{Surface::Asphalt, rgb(0x7b7b7d)}, grain};
  if (lot.use == Use::School || lot.use == Use::Church || lot.use == Use::Hospital) return {lawn(random)};
  if (lot.use == Use::TownHall) return {{Surface::Paving, rgb(0xb0aca4)}, grain};
  if (is_civic(lot.use)) return {hard_yard(random), grain};
  if (lot.use == Use::Field && lot.imported) return {crop(random), grain};
  if (lot.use == Use::Yard) return {yard_paint(lot, survey.zone_of(lot), random), grain};
  switch (survey.zone_of(lot)) {
    case Zone::Countryside:
      return {crop(random), grain};
    case Zone::Commercial:
      return {{Surface::Paving, rgb(0xb0aca4)}, grain};
    case Zone::Industrial:
      return {building == nullptr && random.chance("green", 0.6) ? lawn(random) : hard_yard(random), grain};
    case Zone::Mixed:
      return {building != nullptr && random.chance("paved", 0.45) ? hard_yard(random) : lawn(random), grain};
    default:
      return {lawn(random)};
  }
}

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

std::vector<Drive> drives_of(int lot_index, const Survey& survey) {
  std::vector<Drive> drives;
  const Building* building = survey.building_on(lot_index);
  if (building == nullptr || cover_of(lot_index, survey).paint.surface != Surface::Grass) return drives;
  const Ring& ring = survey.city().lots[lot_index].shape.rings[0];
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
  const Entrance entrance = entrance_of(*building, walls, survey.city().lots);
  add(walls[entrance.wall], entrance.station, is_civic(building->use) ? 4 : 1.3);
  for (const Wall& wall : walls) {
    if (building->masses[wall.mass].part == Part::Garage && wall.outlook == Outlook::Front)
      add(wall, wall.size / 2, Drive::kForCars);
  }
  return drives;
}

}  // namespace cardo
