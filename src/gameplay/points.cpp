#include "gameplay/points.hpp"

#include "base/lists.hpp"
#include "detail/streets/street_furniture.hpp"
#include "model/derived/walls.hpp"

namespace cardo {
namespace {

/// Metres from a door to its entrance: room for a character.
constexpr double kDoorstep = 0.6;
constexpr double kSidestep = 0.8;
constexpr double kShortestForSpawn = 30;

/// In the middle of the door, heading out.
Pose door_of(const Building& building, const std::vector<Lot>& lots) {
  if (!building.sections.empty()) {
    const Polyline plan = metres(building.masses[0].outline.rings[0]);
    return {mix(plan[0], plan[1], 0.5), left_of(unit(plan[0] - plan[1]))};
  }
  const std::vector<Wall> walls = walls_of(building);
  const Entrance entrance = entrance_of(building, walls, lots);
  const Pose& wall = walls[entrance.wall].start;
  return {wall.offset(entrance.station, 0), -left_of(wall.heading)};
}

/// Where the street's lamps, signals and trees stand.
Polyline posts_of(int street, const CityDetail& detail) {
  const Furniture furniture = furniture_of(street, detail);
  Polyline posts;
  for (const Plant& plant : furniture.plants) posts.emplace_back(plant.foot);
  for (const Prop& prop : furniture.props) {
    if (bulk_of(prop).height > 0) posts.push_back(prop.at.at);
  }
  return posts;
}

/// In front of a door, or a step along the wall if a post stands there, as it may on a narrow pavement.
Vec2 doorstep_of(const Pose& door, const CityDetail& detail, const Memo<Polyline>& posts) {
  constexpr double kElbowRoom = 0.75;
  const auto is_clear = [&](Vec2 at) {
    return std::ranges::all_of(detail.index.streets_near(Box::around(at, kElbowRoom)), [&](int street) {
      return std::ranges::all_of(posts.at(street, [&] { return posts_of(street, detail); }),
                                 [&](Vec2 post) { return distance(post, at) > kElbowRoom; });
    });
  };
  for (const double aside : {0.0, 0.4, -0.4, kSidestep, -kSidestep}) {
    if (is_clear(door.offset(kDoorstep, aside))) return door.offset(kDoorstep, aside);
  }
  return door.offset(kDoorstep, 0);
}

/// Near the middle of a pavement, away from its lamps and trees.
Pose clear_place_on(const Walk& walk, const CityDetail& detail) {
  const Polyline line = flat(walk.way.track);
  const Pose middle = halfway_along(line);
  const Furniture furniture = furniture_of(walk.street, detail);
  const bool crowded =
      std::ranges::any_of(furniture.plants,
                          [&](const Plant& plant) { return distance(Vec2(plant.foot), middle.at) < 3; }) ||
      std::ranges::any_of(furniture.props, [&](const Prop& prop) { return distance(prop.at.at, middle.at) < 1.5; });
  return crowded ? pose_at(line, length_of(line) / 2 + 5) : middle;
}

/// On the pavement nearest to the centre, and on the ground; or else on the nearest open, dry land.
Pose player_start(const std::vector<Walk>& walks, const CityDetail& detail) {
  const City& city = detail.city;
  const Vec2 centre = city.districts->sites.centre;
  const auto remoteness = [&](const Walk& walk) {
    const Polyline line = flat(walk.way.track);
    return std::tuple(city.network.streets[walk.street].storey != Storey::Ground,
                      walk.kind != Walk::Kind::Pavement && walk.kind != Walk::Kind::Roadside,
                      length_of(line) < kShortestForSpawn, distance_to_line(line, centre));
  };
  if (!walks.empty()) return clear_place_on(*std::ranges::min_element(walks, {}, remoteness), detail);
  for (int step = 0; step < 100'000; ++step) {
    const Vec2 at = centre + direction_at(2.4 * step) * (3 * std::sqrt(step));
    if (!city.network.streets.empty() && detail.ground.distance_to_street(at) < 2) continue;
    if (city.bounds().depth_of(at) > 2 && city.terrain->shore.at(at) > 2 && !detail.obstacles.is_built_on(at, 1.5))
      return {at, {0, 1}};
  }
  return {centre, {0, 1}};
}

}  // namespace

double bearing_of(Vec2 heading) {
  return (round_to_int(portable::atan2(heading.x, heading.y) / radians(0.1)) + 3600) % 3600 / 10.0;
}

Feature point_feature(const char* layer, Id id, const Pose& pose, double height) {
  Feature feature{
      layer, id, Feature::Form::Point, {{{round_to_mm(pose.at.x), round_to_mm(pose.at.y), round_to_mm(height)}}}};
  feature.set("heading", bearing_of(pose.heading));
  return feature;
}

std::vector<Pose> doorsteps_of(const std::vector<int>& buildings, const CityDetail& detail) {
  const Memo<Polyline> posts(detail.city.network.streets.size());
  std::vector<Pose> steps;
  for (const int index : buildings) {
    const Pose door = door_of(detail.city.buildings[index], detail.city.lots);
    steps.push_back({doorstep_of(door, detail, posts), door.heading});
  }
  return steps;
}

void list_entrances(const CityDetail& detail, const std::vector<Walk>& walks, const WayFinder& finder, const Box& box,
                    const FeatureSink& sink) {
  const std::vector<int> buildings = detail.index.buildings_near(box.grown(kDoorstep + kSidestep));
  const std::vector<Pose> steps = doorsteps_of(buildings, detail);
  for (int i = 0; i < count_of(buildings); ++i) {
    const Building& building = detail.city.buildings[buildings[i]];
    const Vec2 at = steps[i].at;
    if (box.depth_of(at) < 0) continue;
    Feature feature = point_feature("entrance", building.id, steps[i], detail.ground.height_at(at));
    feature.set_id("building", building.id);
    if (const std::optional<int> walk = finder.nearest(at)) {
      feature.set_id("walk", walks[*walk].id);
    } else {
      feature.set_null("walk");
    }
    sink(std::move(feature));
  }
}

void list_spawns(const CityDetail& detail, const std::vector<Walk>& walks, const LaneGraph& graph, const Box& box,
                 const FeatureSink& sink) {
  const auto add = [&](std::string_view type, Id owner, const Pose& pose, int street) {
    if (box.depth_of(pose.at) < 0) return;
    const bool vehicle = type == "vehicle";
    double height = detail.ground.height_at(pose.at) - (vehicle ? Ground::kKerb : 0);
    if (street >= 0 && detail.city.network.streets[street].storey != Storey::Ground)
      height = draped({pose.at, pose.offset(1, 0)}, detail.city.network.streets[street], detail.ground)[0].z;
    Feature feature = point_feature("spawn", id_within(owner, "spawn", 0), pose, height);
    feature.set("type", type);
    if (type != "player") feature.set_id(vehicle ? "lane" : "walk", owner);
    sink(std::move(feature));
  };
  const Pose player = player_start(walks, detail);
  if (detail.city.terrain->origin() == Vec2(0)) add("player", 0, player, -1);
  for (const Walk& walk : walks) {
    const Polyline line = flat(walk.way.track);
    if (walk.kind != Walk::Kind::Pavement || length_of(line) < kShortestForSpawn || !bounds_of(line).meets(box))
      continue;
    if (const Pose pose = clear_place_on(walk, detail); pose.at != player.at)
      add("pedestrian", walk.id, pose, walk.street);
  }
  for (const Lane& lane : graph.lanes) {
    const int street = graph.roads[lane.road].longest.street;
    if (lane.enters) {
      add("vehicle", lane.id, pose_at(lane.path.line, 4), street);
    } else if (lane.index == 0 && !lane.leaves && lane.path.length >= kShortestForSpawn) {
      add("vehicle", lane.id, pose_at(lane.path.line, lane.path.length / 3), street);
    }
  }
}

}  // namespace cardo
