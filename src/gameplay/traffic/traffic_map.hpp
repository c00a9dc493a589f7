#pragma once

#include <glm/vec2.hpp>
#include <memory>
#include <span>
#include <vector>

#include "gameplay/gameplay.hpp"

// Where agents may go, packed for speed. It joins one or more cities, or provinces of the endless world.
namespace cardo {

/// Agents decide so many times a second.
inline constexpr int kTicksPerSecond = 10;
inline constexpr float kTick = 1.0F / kTicksPerSecond;

/// One city of a map.
struct TrafficPart {
  std::shared_ptr<const Gameplay> gameplay;
  Vec2 shift{0};  ///< From its coordinates to the map's.
  int first_lane = 0;
  int first_turn = 0;
};

/// Some items that lie together in one of the map's lists.
struct Items {
  int first = 0;
  int count = 0;

  template <typename T>
  std::span<const T> in(const std::vector<T>& list) const {
    return {list.data() + first, static_cast<std::size_t>(count)};
  }
};

/// Ground that people and vehicles both use, such as a crossing. At any time it has only the ones or the others.
struct SharedGround {
  SignalTiming timing;  ///< For people.
  bool is_marked = false;
};

/// Where a lane or a turn meets shared ground, by its stations.
struct GroundMeeting {
  float from = 0;
  float to = 0;
  int ground = 0;
};

/// The least metres between the starts of two on one lane.
inline constexpr float kMeetingsApart = 0.02F;

/// What every tick reads comes first.
struct alignas(64) MapLane {
  float length = 0;
  float speed = 0;
  int bends = -1;       ///< Its first in `bend_speeds`, if it has any.
  Items meetings;       ///< In order.
  float bus_stop = -1;  ///< Where a bus's front stops.
  SignalTiming timing;
  std::array<int, 2> beside{-1, -1};  ///< The lanes to its left and right that it may change to.
  Items turns;                        ///< In `lane_turns`.
  bool takes_heavy = false;
  bool enters = false;
  Zone zone = Zone::Countryside;
  int route = -1;  ///< A bus route that takes it, and which of its turns comes next.
  int route_step = 0;
  int part = 0;
  const Lane* source = nullptr;
};

struct MapConflict {
  int turn = 0;
  float until = 0;
  bool yields = false;
  bool is_heavy_only = false;
};

struct MapTurn {
  float length = 0;
  float speed = 0;
  float parting = 0;
  float merging_gap = 0;
  float appeal = 0;  ///< How often it is taken, against the others from its lane.
  int from = 0;
  int to = 0;
  Items conflicts;
  Items meetings;
  std::uint8_t indicator = 0;  ///< One of `AgentLights`, or 0.
  bool takes_heavy = false;
  const Turn* source = nullptr;  ///< Null from one province to the next.
};

/// Part of a lane, and how many vehicles it has on average.
struct LaneSpot {
  Vec2 at;
  int lane = 0;
  Interval along;
  double vehicles = 0;
};

/// A person's middle keeps so near to a walk that the rest of them is within its clear way.
inline constexpr float kFootRoom = 0.235F;

/// A straight piece of a walk, one way.
struct FootLeg {
  glm::vec2 start;
  glm::vec2 heading;
  float length = 0;
  float height = 0;
  float grade = 0;
  float room = 0;    ///< Metres that a person's middle may be to either side.
  int ground = -1;   ///< Its shared ground.
  int footway = -1;  ///< Unless it leads to or from a door.

  double station_of(Vec2 at) const { return std::clamp(dot(at - Vec2(start), Vec2(heading)), 0.0, double{length}); }
  glm::dvec3 point_at(double station) const {
    return {Vec2(start) + Vec2(heading) * station, height + grade * station};
  }
};

FootLeg leg_between(glm::dvec3 from, glm::dvec3 to);

/// A walk, one way. The other way is its number with the last bit flipped, and has the same legs backwards.
struct Footway {
  int from = 0;
  int to = 0;
  float cost = 0;
  Items legs;
  Items doors;  ///< Of both ways.
};

/// A footway as a search sees it from its first vertex.
struct FootEdge {
  int footway = 0;
  int to = 0;
  float cost = 0;
  bool has_doors = false;
};

struct MapDoor {
  Vec2 at;
  int way_out = 0;    ///< A leg. The next is the way in.
  int leg = 0;        ///< The one of an even footway that it opens onto.
  double people = 0;  ///< How many are out from it on average.
};

/// Where a track meets ground that a tram or train must have to itself.
struct TrackMeeting {
  enum class With : std::uint8_t { People, Vehicles, Trams };

  GroundMeeting place;
  With with = With::People;
};

/// One way along a line of rails. The other is its number with the last bit flipped.
struct MapTrack {
  static constexpr float kStep = 2;

  RailType type = RailType::Train;
  int part = 0;
  Track points;               ///< `kStep` apart, in its part's coordinates.
  std::vector<float> speeds;  ///< At each, the most from which a front that is there can brake for the curves ahead.
  std::vector<float> stops;   ///< The stations of the middles of its platforms, in order.
  std::vector<TrackMeeting> meetings;  ///< In order.

  float length() const { return kStep * static_cast<float>(points.size() - 1); }
};

/// For each lane, then each turn, and then each track.
using GroundMeetings = std::vector<std::vector<GroundMeeting>>;

struct TrafficMap {
  static constexpr float kBendStep = 4;

  Vec2 origin{0};  ///< In the world.
  Box bounds;
  std::vector<TrafficPart> parts;

  std::vector<MapLane> lanes;
  std::vector<MapTurn> turns;
  std::vector<int> lane_turns;
  std::vector<MapConflict> conflicts;
  std::vector<float> bend_speeds;  ///< For each step along a lane, the most from which it can brake for what is ahead.
  std::vector<LaneSpot> spots;
  std::vector<std::vector<int>> bus_routes;  ///< The turns once round each.

  std::vector<MapTrack> tracks;
  std::vector<SweepIndex> track_sweeps;  ///< For each part.

  std::vector<SharedGround> grounds;
  std::vector<GroundMeeting> meetings;

  std::vector<FootLeg> legs;
  std::vector<Footway> footways;
  std::vector<FootEdge> foot_edges;
  std::vector<Items> vertices;  ///< The edges from each.
  std::vector<MapDoor> doors;
  std::unique_ptr<SpatialIndex> leg_index;  ///< Of those of even footways.

  /// The same leg, the other way.
  int reverse_of(int leg) const {
    const Items own = footways[legs[leg].footway].legs;
    return footways[legs[leg].footway ^ 1].legs.first + own.count - 1 - (leg - own.first);
  }
  /// Of those of even footways, within `reach`; or -1.
  int leg_near(glm::dvec3 at, double reach) const;
  /// With the lanes and turns that a circle lies on. Their owners are the lanes, and after them the turns.
  std::vector<Touch> touches_at(glm::dvec3 at, double radius) const;
};

/// Makes a lane's or a turn's meeting with some ground take in the stations of a touch. Its owner is of one part.
void add_meeting(const Touch& touch, int ground, const TrafficPart& part, const TrafficMap& map,
                 GroundMeetings& meetings);

/// Metres a second, each second, at which drivers like to slow down.
inline constexpr float kUsualBraking = 3.2F;

/// It needs no doors if it will have no people.
TrafficMap traffic_map_of(const std::vector<std::shared_ptr<const Gameplay>>& cities, bool has_people);

/// These are its steps.
void add_tracks(TrafficMap& map, GroundMeetings& meetings);
void add_footways(TrafficMap& map, GroundMeetings& meetings);
void add_doors(TrafficMap& map);
void add_bus_routes(TrafficMap& map);

}  // namespace cardo
