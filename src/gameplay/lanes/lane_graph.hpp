#pragma once

#include <array>
#include <vector>

#include "detail/agent.hpp"
#include "detail/lanes/cross_section.hpp"
#include "gameplay/lanes/sweep.hpp"
#include "geometry/alignment.hpp"

// The lanes of a whole city and the turns between them, which the layers, routes, OpenDRIVE and the traffic all read.
namespace cardo {

/// No lane or turn bends more tightly, in metres. It leaves a tenth to spare for the rounding of points.
inline constexpr double kTightestTurn = 4.6;
inline constexpr double kShortestLane = 7;

/// The line that a vehicle follows.
struct Trajectory {
  Alignment line;
  double length = 0;
  Track track;  ///< On the road, at equal steps along the line.

  double step() const { return length / static_cast<double>(track.size() - 1); }
};

/// Whole seconds. The light turns green whenever the time less `start` is a multiple of `cycle`.
struct SignalTiming {
  int cycle = 0;  ///< 0 if there is no signal.
  int start = 0;
  int green = 0;
  int amber = 0;

  SignalLight light_at(int second) const {
    const int since = cycle == 0 ? -1 : (second + cycle - start) % cycle;
    if (since < green) return SignalLight::Green;
    return since < green + amber ? SignalLight::Amber : SignalLight::Red;
  }
};

/// A stretch between two junctions that has the same lanes all along. Forwards is the way of its axis.
struct Road {
  std::vector<Arm> arms;  ///< The streets under it, in order.
  Arm longest;            ///< Of those. It runs forwards.
  Alignment axis;
  CrossSection across;
  std::array<int, 2> junctions{};         ///< At its start and its end; -1 at the map's edge.
  std::array<std::vector<int>, 2> lanes;  ///< For each way, from the kerb; -1 for one that leads nowhere.
};

struct Lane {
  Id id = 0;
  int road = 0;
  bool backwards = false;
  int index = 0;  ///< 0 at the kerb.
  double speed = 0;
  Zone zone = Zone::Countryside;
  LaneControl control = LaneControl::None;  ///< At its end.
  Arm mouth;                                ///< The street that its control stands in, from the node ahead.
  int phase = 0;                            ///< Lanes into one junction with the same phase have the green together.
  SignalTiming timing;
  bool enters = false;  ///< It starts at the edge of the map.
  bool leaves = false;
  bool is_cut_off = false;   ///< Traffic could not both reach it and leave it.
  bool takes_heavy = false;  ///< It has room for lorries and buses.
  Trajectory path;
  std::vector<int> turns;
};

/// Another turn whose vehicles could meet those of this one.
struct Conflict {
  int turn = 0;
  double until = 0;  ///< The station on it that a vehicle's tail must have passed.
  bool yields = false;
  bool is_heavy_only = false;  ///< Two cars would miss each other.
};

/// A way through a junction, from the end of one lane to the start of another.
struct Turn {
  enum class Kind : std::uint8_t { Straight, Left, Right, Back };

  Id id = 0;
  int from = 0;
  int to = 0;
  Kind kind = Kind::Straight;
  double speed = 0;  ///< As its bends and both lanes allow.
  bool takes_heavy = false;
  Trajectory path;
  double parting = 0;      ///< The station after which it is clear of the other turns from its lane.
  double merging_gap = 0;  ///< The metres that it must keep behind a vehicle on another turn to the same lane.
  std::vector<Conflict> conflicts;
};

/// With the map's exits taken to lead to its entries, every lane that is not cut off can be reached from every other.
struct LaneGraph {
  std::vector<Road> roads;
  std::vector<Lane> lanes;
  std::vector<Turn> turns;
  std::vector<Id> junctions;
  /// Of the largest vehicle that each takes. The owners are the lanes, and after them the turns.
  std::shared_ptr<const SweepIndex> sweeps;

  int junction_after(const Lane& lane) const { return roads[lane.road].junctions.at(lane.backwards ? 0 : 1); }
};

/// Metres a second at which a bend is comfortable.
inline double speed_round(double curvature) { return std::sqrt(3.1 / std::max(curvature, 1e-4)); }

/// That of a lane of the last road along an arm, which signals can know without the graph.
inline Id lane_id(const Street& street, Arm arm, int index) {
  return id_within(street.id, arm.backwards ? 1 : 0, index);
}

}  // namespace cardo
