#include "gameplay/traffic/traffic_map.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "gameplay/traffic/densities.hpp"

namespace cardo {
namespace {

/// By how far its heading turns over a few metres, since a car cuts a slight corner.
void add_bend_speeds(MapLane& lane, TrafficMap& map) {
  constexpr double kWindow = 9;
  const Alignment& line = lane.source->path.line;
  if (speed_round(sharpest_curvature(line)) >= lane.speed) return;
  std::vector<float> speeds(floor_to_int(lane.length / TrafficMap::kBendStep) + 1);
  double next = lane.speed;
  for (int i = count_of(speeds) - 1; i >= 0; --i) {
    const double middle = (i + 0.5) * TrafficMap::kBendStep;
    const double turn =
        distance(pose_at(line, middle - kWindow / 2).heading, pose_at(line, middle + kWindow / 2).heading);
    next = std::min({double{lane.speed}, speed_round(turn / kWindow),
                     std::sqrt(square(next) + kUsualBraking * TrafficMap::kBendStep)});
    speeds[i] = static_cast<float>(next);
  }
  if (std::ranges::min(speeds) >= lane.speed) return;
  lane.bends = count_of(map.bend_speeds);
  append(map.bend_speeds, std::move(speeds));
}

double density_of(const Lane& lane, const Gameplay& gameplay) {
  const City& city = gameplay.detail().city;
  return vehicles_on(city.network.streets[gameplay.lanes().roads[lane.road].longest.street], lane.zone,
                     city.recipe.scene);
}

void add_map_lane(const Lane& lane, int part_index, TrafficMap& map) {
  constexpr double kSpotLength = 40;
  const TrafficPart& part = map.parts[part_index];
  const LaneGraph& graph = part.gameplay->lanes();
  MapLane made{.length = static_cast<float>(lane.path.length),
               .speed = static_cast<float>(lane.speed),
               .timing = lane.timing,
               .takes_heavy = lane.takes_heavy,
               .enters = lane.enters,
               .zone = lane.zone,
               .part = part_index,
               .source = &lane};
  add_bend_speeds(made, map);
  const Road& road = graph.roads[lane.road];
  const std::vector<int>& across = road.lanes.at(lane.backwards ? 1 : 0);
  for (const int side : {0, 1}) {
    const int index = lane.index + ((side == 0) != road.across.keeps_left ? 1 : -1);
    // During a change, a vehicle moves as far along both lanes, so they must not bend much.
    if (index >= 0 && index < count_of(across) && across[index] >= 0 && !graph.lanes[across[index]].is_cut_off &&
        (sharpest_curvature(lane.path.line) < 1.0 / 250 ||
         (sharpest_curvature(lane.path.line) < 1.0 / 25 &&
          std::abs(graph.lanes[across[index]].path.length - lane.path.length) < 1)))
      made.beside.at(side) = part.first_lane + across[index];
  }
  const int spots = ceil_to_int(lane.path.length / kSpotLength);
  const double size = lane.path.length / spots;
  for (int i = 0; i < spots && !lane.is_cut_off; ++i) {
    map.spots.push_back({pose_at(lane.path.line, (i + 0.5) * size).at + part.shift,
                         count_of(map.lanes),
                         {i * size, (i + 1) * size},
                         density_of(lane, *part.gameplay) * size / 1000});
  }
  map.lanes.push_back(made);
}

void add_map_turn(const Turn& turn, const TrafficPart& part, TrafficMap& map) {
  const Lane& onto = part.gameplay->lanes().lanes[turn.to];
  const int kind = static_cast<int>(turn.kind);
  const double appeal =
      std::array{2.4, 0.8, 1.0, 0.03}.at(kind) * std::sqrt(density_of(onto, *part.gameplay)) * (onto.leaves ? 0.6 : 1);
  const bool keeps_left = part.gameplay->detail().junctions.keeps_left();
  MapTurn made{.length = static_cast<float>(turn.path.length),
               .speed = static_cast<float>(turn.speed),
               .parting = static_cast<float>(turn.parting),
               .merging_gap = static_cast<float>(turn.merging_gap),
               .appeal = static_cast<float>(appeal),
               .from = part.first_lane + turn.from,
               .to = part.first_lane + turn.to,
               .conflicts = {count_of(map.conflicts), count_of(turn.conflicts)},
               .indicator = std::array<std::uint8_t, 4>{0, kLeftIndicator, kRightIndicator,
                                                        keeps_left ? kRightIndicator : kLeftIndicator}
                                .at(kind),
               .takes_heavy = turn.takes_heavy,
               .source = &turn};
  if (const int bends = map.lanes[made.to].bends; bends >= 0) made.speed = std::min(made.speed, map.bend_speeds[bends]);
  for (const Conflict& conflict : turn.conflicts) {
    // Those that merge keep apart by following.
    const Turn& other = part.gameplay->lanes().turns[conflict.turn];
    const float until = other.to == turn.to && &other != &turn ? -1e9F : static_cast<float>(conflict.until);
    map.conflicts.push_back({part.first_turn + conflict.turn, until, conflict.yields, conflict.is_heavy_only});
  }
  map.turns.push_back(made);
}

/// Leads each lane that leaves one province onto the one that enters the next there.
void join_provinces(TrafficMap& map) {
  constexpr double kMostApart = 1.2;
  std::vector<int> entries;
  for (int i = 0; i < count_of(map.lanes); ++i) {
    if (map.lanes[i].enters) entries.push_back(i);
  }
  const auto place = [&](const MapLane& lane, glm::dvec3 at) { return Vec2(at) + map.parts[lane.part].shift; };
  for (int i = 0; i < count_of(map.lanes); ++i) {
    const MapLane& lane = map.lanes[i];
    for (const int entry : lane.source->leaves ? std::span(entries) : std::span<int>()) {
      MapLane& next = map.lanes[entry];
      if (next.part == lane.part || !next.enters ||
          distance(place(lane, lane.source->path.track.back()), place(next, next.source->path.track[0])) > kMostApart)
        continue;
      next.enters = false;
      map.turns.push_back({.speed = std::min(lane.speed, next.speed),
                           .appeal = 1,
                           .from = i,
                           .to = entry,
                           .takes_heavy = next.takes_heavy});
    }
  }
}

void file_meetings(GroundMeetings meetings, TrafficMap& map) {
  for (int i = 0; i < count_of(meetings); ++i) {
    const int turn = i - count_of(map.lanes);
    if (const int track = turn - count_of(map.turns); track >= 0) {
      for (const GroundMeeting& meeting : meetings[i]) map.tracks[track].meetings.push_back({meeting});
      sort_by(map.tracks[track].meetings, [](const TrackMeeting& meeting) { return meeting.place.from; });
      continue;
    }
    (turn < 0 ? map.lanes[i].meetings : map.turns[turn].meetings) = {count_of(map.meetings), count_of(meetings[i])};
    sort_by(meetings[i], &GroundMeeting::from);
    for (int k = count_of(meetings[i]) - 1; k > 0; --k)
      meetings[i][k - 1].from = std::min(meetings[i][k - 1].from, meetings[i][k].from - kMeetingsApart);
    append(map.meetings, std::move(meetings[i]));
  }
}

}  // namespace

void add_meeting(const Touch& touch, int ground, const TrafficPart& part, const TrafficMap& map,
                 GroundMeetings& meetings) {
  const int turn = touch.owner - count_of(part.gameplay->lanes().lanes);
  const int track = turn - count_of(part.gameplay->lanes().turns);
  int owner = part.first_lane + touch.owner;
  if (turn >= 0) owner = count_of(map.lanes) + (track < 0 ? part.first_turn + turn : count_of(map.turns) + track);
  std::vector<GroundMeeting>& own = meetings[owner];
  const GroundMeeting more{static_cast<float>(touch.others.low), static_cast<float>(touch.others.high), ground};
  auto known = std::ranges::find(own, ground, &GroundMeeting::ground);
  if (known == own.end()) known = own.insert(known, more);
  *known = {std::min(known->from, more.from), std::max(known->to, more.to), ground};
}

std::vector<Touch> TrafficMap::touches_at(glm::dvec3 at, double radius) const {
  std::vector<Touch> all;
  for (const TrafficPart& part : parts) {
    const LaneGraph& graph = part.gameplay->lanes();
    for (Touch touch : graph.sweeps->touches_of({{Vec2(at) - part.shift, {1, 0}, Vec2(radius), {at.z, at.z}}})) {
      const int turn = touch.owner - count_of(graph.lanes);
      touch.owner = turn < 0 ? part.first_lane + touch.owner : count_of(lanes) + part.first_turn + turn;
      all.push_back(touch);
    }
  }
  return all;
}

TrafficMap traffic_map_of(const std::vector<std::shared_ptr<const Gameplay>>& cities, bool has_people) {
  TrafficMap map{.origin = cities[0]->detail().city.terrain->origin()};
  for (const std::shared_ptr<const Gameplay>& gameplay : cities) {
    const City& city = gameplay->detail().city;
    const TrafficPart& part = map.parts.emplace_back(
        TrafficPart{gameplay, city.terrain->origin() - map.origin, count_of(map.lanes), count_of(map.turns)});
    map.bounds.include(Box{city.bounds().low + part.shift, city.bounds().high + part.shift});
    for (const Lane& lane : gameplay->lanes().lanes) add_map_lane(lane, count_of(map.parts) - 1, map);
    for (const Turn& turn : gameplay->lanes().turns) add_map_turn(turn, part, map);
    check_cancel();
  }
  if (cities.size() > 1) join_provinces(map);
  std::vector<std::vector<int>> onward(map.lanes.size());
  for (int i = 0; i < count_of(map.turns); ++i) {
    if (!map.lanes[map.turns[i].to].source->is_cut_off) onward[map.turns[i].from].push_back(i);
  }
  for (int i = 0; i < count_of(map.lanes); ++i) {
    map.lanes[i].turns = {count_of(map.lane_turns), count_of(onward[i])};
    append(map.lane_turns, std::move(onward[i]));
  }
  add_bus_routes(map);
  GroundMeetings meetings(map.lanes.size() + map.turns.size());
  add_tracks(map, meetings);
  if (has_people) add_footways(map, meetings);
  file_meetings(std::move(meetings), map);
  if (!has_people) return map;
  add_doors(map);
  for (const Footway& footway : map.footways) ++map.vertices[footway.from].count;
  int first = 0;
  for (Items& edges : map.vertices) edges = {std::exchange(first, first + edges.count), 0};
  map.foot_edges.resize(first);
  for (int i = 0; i < count_of(map.footways); ++i) {
    const Footway& footway = map.footways[i];
    Items& edges = map.vertices[footway.from];
    map.foot_edges[edges.first + edges.count++] = {i, footway.to, footway.cost, footway.doors.count > 0};
  }
  return map;
}

}  // namespace cardo
