#pragma once

#include <array>
#include <mutex>
#include <vector>

#include "base/random.hpp"
#include "model/plan/city.hpp"
#include "model/plan/network.hpp"

namespace cardo {

/// Finds cheap lines for main roads by A* over a grid, after Galin and others, "Procedural generation of roads" (2010).
/// Slopes, water, sharp turns and running beside an earlier road all cost more.
class Router {
 public:
  /// It refers to both.
  Router(const City& city, Random random, Context& context);

  /// Measures the land, as the first route otherwise does. Another thread may call it while roads are laid.
  void prepare();

  /// A line of straight legs, or an empty one if there is no way.
  Polyline route(Vec2 from, Vec2 to, StreetClass kind);

  /// Makes later routes keep away from this road, and cross it squarely.
  void avoid(const Polyline& road);

 private:
  struct Visit {
    float cost = 0;
    int step = -1;   ///< Index into `kSixteenSteps` of the move that led here.
    int search = 0;  ///< The other members hold only during this search.
    bool closed = false;
  };

  /// Samples along the side of a square in `waiting_`.
  static constexpr int kSquare = 16;

  void measure_land(const City& city, Context& context);
  /// Brings `crowding_` up to date at these samples, and at those a step from them.
  void catch_up(glm::ivec2 low, glm::ivec2 high);
  void catch_up_in(glm::ivec2 square);
  void measure_gaps_to(const Polyline& road);
  double leg_cost(Vec2 from, Vec2 to, double grade) const;
  double step_cost(glm::ivec2 from, int step, double grade) const;
  /// As the last search has found it.
  Polyline path_between(glm::ivec2 start, glm::ivec2 goal) const;
  Polyline search(glm::ivec2 start, glm::ivec2 goal, double grade);
  Polyline straighten(const Polyline& path, double grade);

  const City* city_;
  Random random_;
  Context* context_;
  std::once_flag prepared_;
  std::array<double, kSixteenSteps.size()> runs_{};  ///< The metres of each step.
  Field level_;
  Field resistance_;           ///< Cost per metre, at least 1.
  Field crowding_;             ///< Added to that near roads.
  Grid<double> squared_gaps_;  ///< To the nearest road, as far as that matters.
  /// Most roads of a large map have no route near them, so each is added to those two only once one comes. Then it is
  /// emptied.
  std::vector<Polyline> roads_;
  Grid<std::vector<int>> waiting_;  ///< The roads that may still change the samples in or beside each square.
  Grid<Visit> visits_;
  int searches_ = 0;
};

}  // namespace cardo
