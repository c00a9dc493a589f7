#pragma once

#include <map>
#include <memory>

#include "gameplay/lanes/carriageway.hpp"
#include "gameplay/lanes/connectivity.hpp"
#include "gameplay/lanes/lane_sweeps.hpp"

namespace cardo {

/// Lanes and turns as they are being worked out. A turn that comes too near a lane makes that lane's gap larger, after
/// which they are drafted again, until none does.
class LaneDrafts {
 public:
  struct DraftLane {
    RoadRun of;
    int index = 0;
    Alignment line;
    bool enters = false;
    bool leaves = false;
  };
  struct Fit {
    Trajectory path;             ///< Empty if no car could make the turn.
    std::vector<Touch> touches;  ///< With the whole lengths of other lanes, by the stations of their axes.
    bool holds_heavy = false;
  };
  struct DraftTurn {
    int from = 0;
    int to = 0;
    int turn = 0;  ///< As in `Movement`.
    const Fit* fit = nullptr;
  };

  LaneDrafts(const CityDetail& detail, DeadEnds dead_ends);

  const Roadways& roadways() const { return roadways_; }
  const std::vector<DraftLane>& lanes() const { return lanes_; }
  const std::vector<DraftTurn>& turns() const { return turns_; }
  /// `by_outside` takes the lanes that leave the map to lead to those that enter it.
  Connectivity connectivity(bool by_outside) const;

 private:
  /// The lanes of one way of a road, and where they lead.
  struct Departure {
    RoadRun from;
    int first = 0;
    int count = 0;
    std::vector<Movement> movements;
  };

  /// A road with both ends in one junction is cut in two, or taken into it if it is short, since a queue there would
  /// block its own way out. False if there was none.
  bool part_loops();
  void draft_lanes();
  const Departure& departure_of(RoadRun run) const;
  const Fit& fit_of(int from, int to, const Movement& movement, std::optional<Carriageway>& carriageway);
  /// False if there is none, or it is in the way of a lane.
  bool add_turn(int from, int to, const Movement& movement, std::optional<Carriageway>& carriageway);
  int shift_between(const std::vector<int>& sources, const Departure& target) const;
  bool add_turns(const std::vector<int>& sources, const Movement& movement, bool spreads);
  bool is_on_motorway(RoadRun run) const;
  /// The outer lane comes and goes, and a slip road has that alone.
  void add_motorway_turns(const Departure& departure, Movement movement);
  void add_lawful_turns(const Departure& departure);
  /// Only one that `is_needed` may take a whole road into the junction.
  void make_room_for(const Movement& movement, bool is_needed);
  /// Adds turns that the arrows do not show, where lanes would else be cut off.
  void free_trapped(bool is_last_resort);
  /// Takes out each turn back for which there is a short way round.
  void drop_needless_turns();

  const CityDetail* detail_;
  StreetWeb web_;
  Roadways roadways_;
  LaneSweeps sweeps_;
  std::map<std::array<Point, 2>, Fit> fits_;  ///< By their ends.
  std::vector<int> widenings_;                ///< For each end of each roadway.

  // These are of the latest draft.
  std::vector<int> first_departures_;  ///< For each roadway.
  std::vector<Departure> departures_;
  std::vector<DraftLane> lanes_;
  std::vector<DraftTurn> turns_;
  std::vector<std::pair<int, Interval>> wanted_gaps_;
};

}  // namespace cardo
