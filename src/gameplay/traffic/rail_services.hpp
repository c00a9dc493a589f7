#pragma once

#include <functional>

#include "gameplay/traffic/shared_state.hpp"

namespace cardo {

/// What a tram or a train is made of, and how it runs. In metres and seconds.
struct Consist {
  AgentKind kind;
  int carriages;
  float pitch;  ///< From the middle of a carriage to that of the next.
  float speed;
  float braking;
  float dwell;    ///< At a stop.
  float spacing;  ///< Of those that follow each other, on average.

  float length() const { return pitch * static_cast<float>(carriages); }
};

constexpr Consist consist_of(RailType type) {
  return type == RailType::Tram ? Consist{AgentKind::Tram, 3, 9.6F, 11, 1.2F, 12, 900}
                                : Consist{AgentKind::Train, 5, 20, 22, 0.8F, 25, 3200};
}

/// The trams and trains of a map. A tram turns back at each end of its line. A train leaves the map, and another comes.
/// Both have the right of way, but wait until a crossing is clear.
class RailServices {
 public:
  RailServices(const TrafficMap& map, SharedState& shared) : map_(&map), shared_(&shared), locks_(map.grounds.size()) {}

  /// Keeps those whose tracks are still there.
  void take_over(const RailServices& earlier);
  /// Gives each track that has none its service, as far as so many carriages go.
  void fill(int most_carriages);
  /// Those that are off the map included.
  int carriage_count() const;
  void tick();
  /// Where they were `before` seconds before the last tick.
  void list(float before, const Vicinity& focus, const std::function<void(const Agent&)>& sink) const;

 private:
  struct Service {
    int track = 0;
    float front = 0;
    std::uint32_t first_id = 0;
    float speed = 0;
    float cleared = 0;    ///< It holds the ground of the meetings that start before this.
    float last_stop = 0;  ///< The front's station at the last stop that it has made or passed.
    int dwell = 0;        ///< Ticks.
    bool is_reversed = false;
    bool is_braking = false;
  };

  Consist consist(const Service& service) const { return consist_of(map_->tracks[service.track].type); }
  void take_ids(Service& service);
  bool has_room(const Service& service) const;
  void hold(int index, const TrackMeeting& meeting);
  bool ask_for(int index, const TrackMeeting& meeting);
  float next_stop(const Service& service) const;
  /// The station that its front must not pass.
  float way_for(int index, float stop);
  void run(int index);

  const TrafficMap* map_;
  SharedState* shared_;
  std::vector<Service> services_;
  std::vector<Lease> locks_;  ///< For each ground. `waited` is the service that has it.
};

}  // namespace cardo
