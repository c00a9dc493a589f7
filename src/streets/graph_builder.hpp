#pragma once

#include <map>
#include <optional>
#include <vector>

#include "city/network.hpp"
#include "city/sites.hpp"
#include "city/terrain.hpp"
#include "geometry/spatial_index.hpp"

namespace cardo {

/// A street that a method would like to have.
struct Proposal {
  Polyline line;  ///< Points about 10 m apart. It starts at a node, on an edge, or on free land.
  StreetClass kind = StreetClass::Local;
  double snap = 20;             ///< How far its end may move to meet a node.
  double spacing = 35;          ///< The distance to keep from other streets, away from its own junctions.
  double parallel_spacing = 0;  ///< The same from streets that run the same way, even near its junctions.
  double overshoot = 0;         ///< The last metres of `line` are only used to reach another street.
  bool must_join = false;
};

/// The one way to add a street. It snaps, splits and refuses proposals, so that the graph stays planar, with open
/// angles, room between streets, and lines that the land can carry. Only main roads may cross broad water.
class GraphBuilder {
 public:
  struct Knot {
    Point at;
    std::vector<int> edges;
    bool preferred = false;  ///< Draws street ends from further away.
  };
  struct Edge {
    int from = 0;
    int to = 0;
    Polyline line;  ///< Empty once removed.
    StreetClass kind = StreetClass::Local;
    bool sealed = false;  ///< Can be met only at its ends.
  };
  struct Added {
    int end;      ///< The knot at which the new street ends.
    bool joined;  ///< Whether that is on an older street.
    Vec2 heading;
  };

  /// `area` only sizes the index.
  GraphBuilder(const Terrain& terrain, const Box& area, const std::optional<Airfield>& airfield = {});

  /// Adds a street that is known to be sound, such as a cell's boundary. Returns its first knot.
  int add_sealed(const Polyline& line, StreetClass kind);
  void prefer(int knot) { knots_[knot].preferred = true; }

  /// Adds the proposal up to the first street that it meets, or nothing.
  std::optional<Added> add(const Proposal& proposal);
  /// Adds each sound piece of the proposal between the streets that it crosses. Returns how many were refused.
  int add_through(Proposal proposal);

  /// Removes the edge that leads to a dead end, and returns the knot at its other end.
  int remove_dead_end(int knot);
  /// Removes all but the connected part whose edges are worth most. Returns the number of edges removed.
  int keep_best_part(const std::function<double(const Edge&)>& worth);

  const std::vector<Knot>& knots() const { return knots_; }
  const std::vector<Edge>& edges() const { return edges_; }
  /// Whether the land lets a street of this class follow the line without great cuts or fills.
  bool can_carry(const Polyline& line, StreetClass kind) const;
  /// The nearest point of any edge within `radius`.
  std::optional<Vec2> nearest_street(Vec2 place, double radius) const;

 private:
  /// Where a new street ends: at a knot, part-way along an edge, or on free land.
  struct Anchor {
    Vec2 at;
    int knot = -1;
    int edge = -1;

    bool joins() const { return knot >= 0 || edge >= 0; }
  };
  struct Crossing {
    double station;
    Vec2 at;
    int edge;
  };

  std::optional<Crossing> first_crossing(const Polyline& line) const;
  std::vector<Anchor> anchors_on(int edge, Vec2 place, double snap) const;
  std::vector<Anchor> anchors_near(Vec2 place, double snap) const;
  Anchor start_anchor(const Proposal& proposal) const;
  bool is_sound(const Polyline& line, const Anchor& start, const Anchor& end, const Proposal& proposal) const;
  bool fits_junction(const Anchor& anchor, Vec2 heading, StreetClass kind) const;
  bool keeps_clear(const Polyline& line, const Anchor& start, const Anchor& end, const Proposal& proposal) const;
  bool runs_beside_another(const Polyline& line, double spacing) const;
  /// Saves what it can of the first `size` metres of a refused proposal. Returns how many parts were refused.
  int add_parts(Proposal proposal, double size);
  /// Whether the streets already lead from one anchor to the other within `limit` metres.
  bool are_linked(const Anchor& start, const Anchor& end, double limit) const;
  int knot_at(Vec2 place);
  int realise(const Anchor& anchor);
  void add_edge(Polyline line, StreetClass kind, bool sealed);
  void remove_edge(int edge);

  const Terrain* terrain_;
  std::optional<Airfield> airfield_;
  std::vector<Knot> knots_;
  std::vector<Edge> edges_;
  std::map<Point, int> knot_index_;
  SpatialIndex edge_index_;
};

}  // namespace cardo
