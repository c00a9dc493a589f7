#pragma once

#include "base/context.hpp"
#include "generate/streets/graph/graph_builder.hpp"
#include "generate/streets/main_roads/router.hpp"

namespace cardo {

/// The main roads while they are being laid: what a layout works on, and the steps that the layouts share.
class RoadPlanner {
 public:
  /// A road comes straight at the map's edge for this many metres.
  static constexpr double kExitRun = 45;

  /// It refers to the city, and needs its terrain and districts.
  RoadPlanner(const City& city, Random random, Context& context);

  const City& city() const { return *city_; }
  Random random() const { return random_; }
  GraphBuilder& builder() { return builder_; }
  Router& router() { return router_; }
  /// The pieces that the builder has refused.
  int refusals() const { return refusals_; }

  /// The one of the map's centres that roads are being laid round; at first, the main one.
  Vec2 centre() const { return centre_; }
  void turn_to(Vec2 centre);
  /// About the metres by which a place is on this centre's side of the way to any other.
  double depth_in_own_land(Vec2 place) const;

  bool is_open_land(Vec2 place) const;
  Vec2 inward_at(Vec2 edge) const;

  void lay(const Polyline& line, StreetClass kind);
  /// Lays the parts of a line that are in town, with their ends on land. `own` is the least
  /// `depth_in_own_land`.
  void lay_in_town(const Polyline& line, StreetClass kind, double last_rank = 1, double own = -kInfinity);
  /// The smoothest form of the legs that the land can carry. An end on the map's edge keeps its straight run.
  Polyline smoothed(const Polyline& legs, StreetClass kind) const;
  void lay_waterfronts();
  /// Legs from `start` out of the map if more exits are wanted, or else to the last open land of the town.
  Polyline legs_outwards(Vec2 start, double angle, double spread, StreetClass kind);
  /// Routes roads out of the map from the outermost knots, all round the town.
  void lay_exits();
  /// As `Router::prepare`.
  void prepare_routes() { router_.prepare(); }

  /// Places whose junctions are to be roundabouts.
  std::vector<Vec2> squares;

 private:
  /// The best place near the given bearing for a road to leave the map: dry, low and flat.
  std::optional<Vec2> exit_towards(Vec2 start, double angle, double spread) const;

  const City* city_;
  Random random_;
  Vec2 centre_{0};
  std::vector<Pose> rivals_;  ///< Half-way to each of the other centres near it, heading back.
  double rim_;                ///< Metres along the edge of the map that only exits may cross.
  GraphBuilder builder_;
  Router router_;
  int exits_ = 0;
  int refusals_ = 0;
};

/// A layout of main roads.
using LayRoads = void(RoadPlanner& planner);

LayRoads lay_routed_roads;
LayRoads lay_boulevards;
LayRoads lay_rings;
LayRoads lay_grid;
LayRoads lay_noise_grid;

}  // namespace cardo
