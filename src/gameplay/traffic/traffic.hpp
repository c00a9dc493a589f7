#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "gameplay/traffic/people.hpp"
#include "gameplay/traffic/rail_services.hpp"
#include "gameplay/traffic/vehicles.hpp"

namespace cardo {

/// Of each kind.
inline constexpr int kMostAgents = 1'000'000;

/// How many to keep. One that is empty is as many as the scene's settings give.
struct Headcount {
  std::optional<int> vehicles;
  std::optional<int> people;
};

/// A signal for a lane, or for people on a crossing.
struct SignalState {
  Id id = 0;
  glm::dvec3 at{0};
  SignalLight light = SignalLight::Red;
  bool is_for_people = false;
};

/// The ambient life of one or more cities. Places are in the world's coordinates. It uses one thread, and the same
/// calls always give the same agents.
class Traffic {
 public:
  using Cities = std::vector<std::shared_ptr<const Gameplay>>;

  explicit Traffic(Headcount wanted) : wanted_(wanted) {}
  Traffic(const Traffic&) = delete;
  Traffic& operator=(const Traffic&) = delete;

  /// One city, or provinces of one world. Agents stay as far as their streets do. It does nothing if they are the same.
  void set_cities(const Cities& cities);
  /// An infinite radius is everywhere.
  void set_focus(Vec2 centre, double radius);
  void set_obstacles(std::vector<TrafficObstacle> obstacles);
  /// It must have its cities. The first step places the agents.
  void step(double seconds);

  /// These have nothing before the first step. Each carriage is a vehicle, even while it is out of sight.
  int vehicle_count() const { return life_ ? life_->vehicles.count() + life_->rails.carriage_count() : 0; }
  /// Of those that are listed.
  int agent_count() const;
  int people_count() const { return life_ ? life_->people.count() : 0; }
  void list_agents(const std::function<void(const Agent&)>& sink) const;
  void list_signals(const std::function<void(const SignalState&)>& sink) const;
  /// The props of those within `radius` of a place.
  void list_signal_posts(Vec2 centre, double radius, const std::function<void(const Prop&, SignalLight)>& sink) const;

 private:
  /// Numbered things to draw from, each as often as its weight.
  struct Lottery {
    std::vector<int> items;
    std::vector<double> sums;

    void add(int item, double weight);
    double total() const { return sums.empty() ? 0 : sums.back(); }
    int draw(double share) const;
  };
  struct SignalPost {
    Prop prop;
    SignalTiming timing;
  };
  /// All that belongs to one map.
  struct Life {
    Life(TrafficMap own, SharedState& shared)
        : map(std::move(own)), vehicles(map, shared), people(map, shared), rails(map, shared) {}

    TrafficMap map;
    Vehicles vehicles;
    People people;
    RailServices rails;
    Memo<std::vector<SignalPost>> posts{1};
  };

  Vicinity focus_on_map() const { return {focus_.centre - life_->map.origin, focus_.outer}; }
  const SceneSettings& scene() const { return life_->map.parts[0].gameplay->detail().city.recipe.scene; }
  float seconds_before_tick() const;
  int vehicles_wanted() const;
  int road_vehicles_wanted() const { return std::max(0, vehicles_wanted() - life_->rails.carriage_count()); }
  void draw_up_lotteries();
  void add_vehicles(int wanted, bool anywhere, Random draw);
  void add_people(int wanted, bool anywhere, Random draw);
  /// Whether the map or the focus has changed so much that agents may appear anywhere.
  bool is_far_from_lotteries() const;
  void keep_headcount();
  std::vector<SignalPost> signal_posts() const;

  Headcount wanted_;
  SharedState shared_;
  std::unique_ptr<Life> life_;
  double clock_ = 0;  ///< Seconds. The last tick is at or just after it.
  std::vector<TrafficObstacle> obstacles_;
  Vicinity focus_;
  std::optional<Vicinity> drawn_for_;  ///< The focus that the lotteries have. Empty until a new map is filled.
  Lottery spots_;
  Lottery entries_;
  Lottery doors_;
};

}  // namespace cardo
