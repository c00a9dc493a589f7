#pragma once

#include <array>
#include <vector>

#include "gameplay/traffic/shared_state.hpp"

namespace cardo {

/// Vehicles that follow one another by Krauss's model (1998). One enters a junction only once it has been granted its
/// turn: when no other is on one that it conflicts with, and the lane beyond has room for it. It then joins that lane's
/// queue at once, so a vehicle is in the queue of every lane that it is on or is bound to reach.
class Vehicles {
 public:
  /// It refers to both.
  Vehicles(const TrafficMap& map, SharedState& shared);

  int count() const { return count_; }
  /// Adds one whose front is at a station, if there is room. One that `enters` the map is at the start instead.
  bool add(int lane, double front, bool enters);
  /// Takes those of an earlier map, as far as their lanes are still there.
  void take_over(const Vehicles& old);
  void thin_to(int most);
  /// It looks at one in `stride`, and at others in the next tick.
  void remove_outside(const Vicinity& kept, int stride);
  void find_obstacles();
  /// While there are fewer than are `wanted`, drivers avoid the map's exits.
  void tick(int wanted);

  /// As they were so many seconds before the last tick.
  void list(float before, const std::function<void(const Agent&)>& sink) const;

 private:
  static constexpr int kMostBerths = 4;
  /// Metres between two that stand, and before a line.
  static constexpr float kGap = 1.7F;
  static constexpr float kStopShort = 0.35F;
  static constexpr float kNever = 1e9F;

  /// A vehicle's place in one lane's queue. Its number is the vehicle's times `kMostBerths`, plus its own.
  struct Berth {
    int lane = 0;
    int turn = -1;  ///< The one that leads onto the lane.
    int ahead = -1;
    int behind = -1;
    float front = 0;         ///< Its station on the lane, which is negative before it.
    float cleared = 0;       ///< It has claimed the shared ground that starts before this station.
    float release = kNever;  ///< It leaves the queue once its front is here.
  };
  struct Vehicle {
    float speed = 0;
    float length = 0;  ///< 0 for a slot that is free.
    float haste = 1;   ///< Its share of the limit.
    float distance = 0;
    int next_turn = -1;
    int waited = 0;  ///< Ticks for which it has been refused, but not by a red light.
    int stood = 0;
    std::uint8_t first = 0;
    std::uint8_t count = 0;
    bool is_heavy = false;
    bool is_braking = false;
    float change_length = 0;  ///< Metres over which it moves from the lane of its first berth to that of its second.
    std::array<Berth, kMostBerths> berths;
    float change_start = 0;
    int route = -1;
    int route_step = 0;
    int dwell = 0;  ///< Ticks left at the bus stop on its last lane.
    std::uint32_t id = 0;
    AgentKind kind = AgentKind::Car;
    std::uint8_t look = 0;

    int slot(int nth) const { return (first + nth) % kMostBerths; }
    Berth& last() { return berths[slot(count - 1)]; }
    const Berth& last() const { return berths[slot(count - 1)]; }
  };
  struct Queue {
    int last = -1;
    float load = 0;      ///< The metres that those in it need who have not been granted a way on.
    int standing = 0;    ///< Ticks for which vehicles have stood in it since it was last looked at.
    float queueing = 0;  ///< How many have stood in it of late.
    float jam = 0;       ///< The same, with most of those on the best way on.
    Lease waiting;
    bool is_obstructed = false;
  };
  struct TurnState {
    struct Use {
      int tick = -2;
      float tail = 0;  ///< The least.
      bool has_heavy = false;
    };
    std::array<Use, 2> uses;  ///< By whether the tick is odd.
    Lease wanted;
    Lease overdue;
    bool is_obstructed = false;
  };
  /// How fast and how far a vehicle may go in this tick.
  struct Limits {
    float speed;
    float room = kNever;

    void follow(float gap, float leader_speed);
    void stop_in(float gap);
  };
  struct Neighbours {
    int ahead = -1;
    int behind = -1;
  };

  Vehicle& owner_of(int berth) { return vehicles_[berth / kMostBerths]; }
  const Vehicle& owner_of(int berth) const { return vehicles_[berth / kMostBerths]; }
  Berth& berth_at(int berth) { return owner_of(berth).berths[berth % kMostBerths]; }
  float tail_of(int berth) { return berth_at(berth).front - owner_of(berth).length; }
  Random draw_for(const Vehicle& vehicle) const { return shared_->random.with(vehicle.id, shared_->tick); }

  // Queues.
  Neighbours neighbours_on(int lane, float front);
  void join_queue(int index, Berth berth, Neighbours between);
  void leave_queue(int berth);
  bool has_room(int lane, float length) const;
  /// Whether it could be there at its speed, and all behind it would still be safe.
  bool fits_between(const Vehicle& vehicle, int lane, float front, Neighbours between, float clear_ahead);
  int free_slot();
  bool place(Vehicle vehicle, int lane, float front);
  void remove(int index);
  /// From 1 for a lane that is free, towards 0 for one that drivers have learnt to avoid.
  float ease_of(int lane) const;
  void choose_turn(Vehicle& vehicle);
  bool carry_over(const Vehicle& vehicle, const Vehicles& old, const std::vector<int>& lanes);

  // Driving.
  void watch_jams(int missing);
  void drive(int index);
  /// From a berth's front to the tail of the one ahead, less what it must keep beyond the usual gap.
  float gap_ahead(const Berth& berth);
  void renew_claims(const Vehicle& vehicle, const Berth& berth);
  void keep_to_limits(const Vehicle& vehicle, const Berth& berth, Limits& limits) const;
  void avoid_obstacles(const Berth& berth, Limits& limits) const;
  /// The metres to where it must stop, if it cannot have the way beyond.
  float ask_for_way(int index);
  bool may_cross(const Vehicle& vehicle, int ground);
  bool is_let_through(Vehicle& vehicle, float to_line) const;
  bool is_free_to_turn(const Vehicle& vehicle, bool is_overdue) const;
  /// Keeps its place in line through a red light, during which others could take what it needs each time.
  void insist(Vehicle& vehicle);
  bool ask_for_turn(int index, float to_line);
  void consider_changing_lane(int index);
  void advance(int index, float metres);

  // Showing.
  glm::dvec3 point_on(int lane, const Trajectory& path, double station) const;
  glm::dvec3 point_behind_front(const Vehicle& vehicle, double metres) const;
  std::uint8_t lights_of(const Vehicle& vehicle) const;
  Agent agent_of(const Vehicle& vehicle, float before) const;

  const TrafficMap* map_;
  SharedState* shared_;
  std::vector<Vehicle> vehicles_;
  std::vector<int> free_;
  int count_ = 0;
  std::vector<Queue> queues_;
  std::vector<TurnState> turns_;
  std::vector<Touch> obstructions_;
};

}  // namespace cardo
