#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "gameplay/points.hpp"
#include "gameplay/traffic/densities.hpp"
#include "gameplay/traffic/traffic_map.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

struct Foot {
  int leg = -1;
  glm::dvec3 at{0};
};

/// Straight out along a front path, or else at the nearest walk if that is close.
Foot foot_of(glm::dvec3 door, Vec2 heading, const TrafficMap& map) {
  constexpr double kLongestPath = 40;
  constexpr double kLongestSidestep = 6;
  const Vec2 end = Vec2(door) + heading * kLongestPath;
  Foot foot;
  double least = 1;
  map.leg_index->for_each_near(Box::between(door, end), [&](int index) {
    const FootLeg& leg = map.legs[index];
    const std::optional<double> share = crossing_share(door, end, leg.point_at(0), leg.point_at(leg.length));
    if (!share || *share >= least) return;
    const glm::dvec3 at = leg.point_at(leg.station_of(mix(Vec2(door), end, *share)));
    if (std::abs(at.z - door.z) < 1 + 0.4 * kLongestPath * *share)
      std::tie(least, foot) = std::pair(*share, Foot{index, at});
  });
  const int nearest = map.leg_near(door, foot.leg < 0 ? kLongestSidestep : std::min(2.0, least * kLongestPath / 2));
  return nearest < 0 ? foot : Foot{nearest, map.legs[nearest].point_at(map.legs[nearest].station_of(door))};
}

bool is_safe_path(const Track& path, const Gameplay& gameplay) {
  constexpr double kHalfWidth = 0.6;
  const Polyline line = subdivide(flat(path), 2);
  return gameplay.lanes().sweeps->touches_of(sweep_round(path, Vec2(kHalfWidth))).empty() &&
         std::none_of(line.begin() + 1, line.end() - 1,
                      [&](Vec2 at) { return gameplay.detail().obstacles.is_built_on(at, 0); });
}

}  // namespace

void add_doors(TrafficMap& map) {
  for (const TrafficPart& part : map.parts) {
    const CityDetail& detail = part.gameplay->detail();
    const City& city = detail.city;
    const std::vector<int> buildings = detail.index.buildings_near(city.bounds());
    const std::vector<Pose> steps = doorsteps_of(buildings, detail);
    const glm::dvec3 shift(part.shift, 0);
    for (int i = 0; i < count_of(buildings); ++i) {
      check_cancel();
      const glm::dvec3 door = glm::dvec3(steps[i].at, detail.ground.height_at(steps[i].at)) + shift;
      const Foot foot = foot_of(door, steps[i].heading, map);
      if (foot.leg < 0 || map.legs[foot.leg].ground >= 0 ||
          !is_safe_path({door - shift, foot.at - shift}, *part.gameplay))
        continue;
      map.doors.push_back(
          {door, count_of(map.legs), foot.leg,
           people_from(city.buildings[buildings[i]], city.districts->zone_at(steps[i].at), city.recipe.scene)});
      for (FootLeg leg : {leg_between(door, foot.at), leg_between(foot.at, door)}) {
        leg.room = kFootRoom;
        map.legs.push_back(leg);
      }
    }
  }
  sort_by(map.doors, &MapDoor::leg);
  for (int i = count_of(map.doors) - 1; i >= 0; --i) {
    const int footway = map.legs[map.doors[i].leg].footway;
    map.footways[footway].doors = map.footways[footway + 1].doors = {i, map.footways[footway].doors.count + 1};
  }
}

}  // namespace cardo
