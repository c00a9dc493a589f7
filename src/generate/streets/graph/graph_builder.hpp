#pragma once

#include <optional>
#include <vector>

#include "base/lists.hpp"
#include "base/small_vector.hpp"
#include "generate/streets/graph/street_line.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/place_numbers.hpp"
#include "model/derived/reserved_land.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// A street that a method would like to have.
struct Proposal {
  Polyline line;  ///< It starts at a node, on an edge, or on free land.
  StreetSpec spec;
  double snap = 20;             ///< How far its end may move to meet a node.
  double spacing = 35;          ///< The distance to keep from other streets, away from its own junctions.
  double parallel_spacing = 0;  ///< The same from streets that run the same way, even near its junctions.
  double overshoot = 0;         ///< The last metres of `line` are only used to reach another street.
  bool must_join = false;
  double earthworks = 0;  ///< Metres of cut and fill that it may have beyond the usual.
};

/// The one way to add a street. It snaps, splits and refuses proposals, so that the graph stays planar, with open
/// angles, room between streets, and lines that the land can carry. Only main roads may cross broad water.
class GraphBuilder {
 public:
  static constexpr int kMostArms = 6;

  struct Knot {
    Point at;
    std::vector<int> edges;
    bool preferred = false;  ///< Draws street ends from further away.
    int most_arms = kMostArms;
  };
  struct Edge {
    int from = 0;
    int to = 0;
    Polyline line;  ///< Empty once removed.
    StreetSpec spec;
    bool sealed = false;  ///< Can be met only at its ends.
    Box box;
    std::vector<Box> runs;  ///< Round every `kRun` segments of a long line.

    static constexpr int kRun = 16;

    /// Calls `visit(from, to)` for each segment, in order, whose bounds meet an area.
    template <typename Visit>
    void for_each_segment_in(const Box& area, Visit visit) const {
      if (!box.meets(area)) return;
      const int count = count_of(line);
      const int step = runs.empty() ? count : kRun;
      for (int first = 1; first < count; first += step) {
        if (!runs.empty() && !runs[first / kRun].meets(area)) continue;
        for (int k = first; k < std::min(first + step, count); ++k) {
          if (Box::between(line[k - 1], line[k]).meets(area)) visit(line[k - 1], line[k]);
        }
      }
    }
  };
  struct Added {
    int end;      ///< The knot at which the new street ends.
    bool joined;  ///< Whether that is on an older street.
    Vec2 heading;
  };
  struct Crossing {
    double station;
    Vec2 at;
    int edge;
  };

  /// It refers to the city, and needs its terrain and districts. Streets must keep near `area`. `crossroads` is the
  /// share of new knots that may have over three arms.
  GraphBuilder(const City& city, const Box& area, double crossroads = 1);

  /// Adds a street that is known to be sound, such as a cell's boundary. Returns its first knot.
  Knot& add_sealed(const StreetLine& piece);

  /// The same for one that others may meet anywhere. It must cross none.
  void add_sound(const StreetLine& piece) { add_edge(piece.line, piece.spec, false); }
  /// Adds the proposal up to the first street that it meets, or nothing.
  std::optional<Added> add(Proposal proposal);
  /// Adds each sound piece of the proposal between the streets that it crosses, as far as a sealed one.
  /// Returns how many were refused.
  int add_through(Proposal proposal);
  /// Replaces a junction with a ring, if its arms and the land leave room.
  bool make_roundabout(int knot, double radius);

  /// The knot at a place on an edge, which is made unless one is within `snap` metres.
  int knot_on(int edge, Vec2 place, double snap);
  void remove_edge(int edge);
  void add_tramway(int edge) { edges_[edge].spec.tramway = true; }
  /// After the city's reserves have changed.
  void read_reserves() { reserved_ = ReservedLand(city_->transport->reserves, area_.grown(60)); }

  /// Removes the edge that leads to a dead end, and returns the knot at its other end.
  int remove_dead_end(int knot);

  const std::vector<Knot>& knots() const { return knots_; }
  const std::vector<Edge>& edges() const { return edges_; }
  Vec2 position(int knot) const { return metres(knots_[knot].at); }
  /// The line of one of a knot's edges, leading away from it.
  Polyline line_from(int knot, int edge) const {
    return edges_[edge].from == knot ? edges_[edge].line : reversed(edges_[edge].line);
  }
  /// The way that a street runs as it reaches its dead end.
  Vec2 heading_at_end(int knot) const { return -pose_at(line_from(knot, knots_[knot].edges[0]), 0).heading; }

  /// Whether a knot is there that can take no more streets.
  bool is_full(Vec2 place) const;
  /// Whether the land lets a street of this class follow the line without great cuts or fills.
  bool can_carry(const Polyline& line, StreetClass kind, double earthworks = 0) const;
  /// Whether the line is on the map, off forbidden ground, and neither too wet nor too steep.
  bool suits_land(const Polyline& line, const StreetSpec& spec, double earthworks = 0) const;
  const ReservedLand& reserved() const { return reserved_; }
  /// The nearest point of any edge within `radius`.
  std::optional<Vec2> nearest_street(Vec2 place, double radius) const;
  /// Nearest first.
  std::vector<int> knots_near(Vec2 place, double radius) const;
  /// Where the line first meets an edge, other than at its own start.
  std::optional<Crossing> first_crossing(const Polyline& line) const;

 private:
  /// Where a new street ends: at a knot, part-way along an edge, or on free land.
  struct Anchor {
    Vec2 at;
    int knot = -1;
    int edge = -1;

    bool joins() const { return knot >= 0 || edge >= 0; }
  };

  /// The least distance between two junctions on one street.
  static double junction_gap(const StreetSpec& spec) { return spec.given ? 3 : 24; }
  double sharpest_cosine(const StreetSpec& spec) const { return spec.given ? 0.92 : sharpest_cosine_; }

  /// The first crossing of one segment, which starts at `station` of its line.
  std::optional<Crossing> crossing_of(Vec2 from, Vec2 to, double station) const;
  std::vector<Anchor> anchors_on(int edge, Vec2 place, const Proposal& proposal) const;
  Anchor start_anchor(const Proposal& proposal) const;
  bool is_sound(const Polyline& line, const Anchor& start, const Anchor& end, const Proposal& proposal) const;
  bool fits_junction(const Anchor& anchor, Vec2 heading, const StreetSpec& spec) const;
  bool keeps_clear(const Polyline& line, const Anchor& start, const Anchor& end, const Proposal& proposal) const;
  /// Replaces the list with the two ends of each segment whose bounds meet a box.
  void list_segments(const Box& box, SmallVector<Vec2, 64>& ends) const;
  /// Whether a street that leaves for `next` at once crosses one that it does not join, too near for `first_crossing`.
  bool crosses_beside(const Anchor& anchor, Vec2 next) const;
  bool runs_beside_another(const Polyline& line, double spacing) const;
  /// Saves what it can of the first `size` metres of a refused proposal. Returns how many parts were refused.
  int add_parts(Proposal proposal, double size);
  /// Whether the streets already lead from one anchor to the other within `limit` metres.
  bool are_linked(const Anchor& start, const Anchor& end, double limit) const;
  int knot_at(Vec2 place);
  /// What an edge becomes when it is split there, both in its own direction.
  std::array<Polyline, 2> halves_at(const Anchor& anchor) const;
  int realise(const Anchor& anchor);
  void add_edge(Polyline line, const StreetSpec& spec, bool sealed);

  const City* city_;
  const Terrain* terrain_;
  Box area_;
  ReservedLand reserved_;
  double crossroads_;
  double sharpest_cosine_;
  std::vector<Knot> knots_;
  std::vector<Edge> edges_;
  PlaceNumbers knot_index_{128};
  SpatialIndex edge_index_;
};

}  // namespace cardo
