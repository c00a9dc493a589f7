#pragma once

#include <map>

#include "generate/streets/local_streets/cell.hpp"
#include "geometry/long_ring.hpp"

namespace cardo {

/// The grey pictures that a recipe's patterns name, spread over the map.
using PatternMaps = std::map<std::filesystem::path, Field>;

/// A cell that is being filled: what a street method works on, and the steps that the methods share.
class Plot {
 public:
  using Added = std::optional<GraphBuilder::Added>;

  /// Metres between `open_places`.
  static constexpr double kProbeSpacing = 20;

  /// It refers to all of these. Its builder starts with the cell's boundary.
  Plot(const Cell& cell, const City& city, const StreetStyle& style, const PatternMaps& maps, Random random);

  const Cell& cell() const { return *cell_; }
  const City& city() const { return *city_; }
  const StreetStyle& style() const { return *style_; }
  const PatternMaps& maps() const { return *maps_; }
  Random random() const { return random_; }
  GraphBuilder& builder() { return builder_; }
  const GraphBuilder& builder() const { return builder_; }

  /// Whether a place is in the cell.
  bool holds(Vec2 place) const;
  /// The style's root, if that is in this cell.
  std::optional<Vec2> root() const;

  /// Metres between junctions along a block and across it.
  Vec2 block_at(Vec2 place) const;
  /// Whether local streets belong at a place: it is in town, and in no park.
  bool wants_streets(Vec2 place) const;
  /// A grid of the dry places in the cell that want streets.
  std::vector<Vec2> open_places() const;
  /// Of those places, the furthest from any street, favouring their middle; nothing if all are within `bare` metres.
  std::optional<Vec2> barest_of(const std::vector<Vec2>& places, double bare) const;
  bool is_on_main_road(int knot) const;

  /// A local street with the usual snapping and spacing for the blocks there.
  Proposal proposal(Polyline line, double overshoot = 0) const;
  /// Adds it if it lies in the cell, where streets are wanted.
  Added add(const Proposal& proposal);
  /// Adds the parts of a straight line that are in the cell, each stretched by up to `reach` to meet streets.
  void add_cut(Vec2 from, Vec2 to, double reach);

  /// Sends a street from the main roads to any that is within `reach`, wherever they have had none for a block.
  void open_onto_main_roads(double reach);

  /// The chance that a dead end here is kept.
  double dead_end_chance(Vec2 place) const;
  /// Keeps some dead ends. Each other one joins a node or street within `reach` ahead, or is removed.
  void resolve_dead_ends(double reach);

 private:
  bool join_ahead(int knot, double reach);

  const Cell* cell_;
  const City* city_;
  const StreetStyle* style_;
  const PatternMaps* maps_;
  Random random_;
  std::vector<LongRing> outline_;
  GraphBuilder builder_;
  std::vector<Park> parks_;  ///< Those that its streets could come near.
};

/// A street method.
using FillCell = void(Plot& plot);

FillCell grow_streets;
FillCell voronoi_streets;
FillCell turtle_streets;
FillCell colonize_streets;
FillCell grammar_streets;
FillCell noise_grid_streets;

/// Those that `colonize_streets` would grow towards.
std::vector<Vec2> attraction_points(Plot& plot);

}  // namespace cardo
