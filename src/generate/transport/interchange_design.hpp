#pragma once

#include "generate/transport/level_index.hpp"
#include "model/derived/reserved_land.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// How the two slip roads of one carriageway reach a road that crosses it.
enum class RampPair : std::uint8_t { Diamond, ToRoundabout, FoldedAfter, FoldedBefore };

/// Draws the slip roads of interchanges on the plan. Each function gives none if there is no room. A slip road's parent
/// may be an earlier one of the same result, numbered on from the guideways. It refers to its arguments.
class InterchangeDesigner {
 public:
  /// The carriageways come first, each next to its twin. `taken` is land that slip roads must keep off.
  InterchangeDesigner(const std::vector<Guideway>& ways, const std::vector<Reserve>& taken, const City& city);

  /// `road` leads from the carriageway to its right. A slip road ends on one of `junctions` that is very near.
  std::vector<Guideway> pair(int carriageway, const Polyline& road, const Polyline& junctions, RampPair form) const;
  /// From two places on a road to the right of a carriageway, the first of which is the further along it.
  std::vector<Guideway> trumpet(int carriageway, int point, const std::array<Vec2, 2>& terminals) const;
  /// Between two motorways, by their first carriageways.
  std::vector<Guideway> system(int first, int second, Vec2 crossing, bool is_stack) const;

  /// Metres between the two ends of a trumpet, and the least from those to the motorway.
  static constexpr double kTrumpetSpread = 38;
  static constexpr double kTrumpetStem = 270;

 private:
  class Sketch;

  const std::vector<Guideway>* ways_;
  const City* city_;
  ReservedLand taken_;
  LevelIndex index_;
};

/// The land round these slip roads, where they have left their motorway's own.
std::vector<Reserve> reserves_round(const std::vector<Guideway>& ramps);

}  // namespace cardo
