#pragma once

#include "base/noise.hpp"
#include "streets/cell.hpp"

namespace cardo {

/// The four directions that streets prefer at each place in a cell: square to its main roads, along and across
/// slopes, and wandering in the suburbs. After Chen and others, "Interactive procedural street modeling" (2008).
class DirectionField {
 public:
  DirectionField(const Cell& cell, const City& city, Random random);

  /// The way that the long sides of the cell's blocks run.
  Vec2 grain() const { return grain_; }

  /// Of the four directions, the one nearest to `heading`.
  Vec2 follow(Vec2 place, Vec2 heading) const;

  /// A line of the field, with points about 10 m apart.
  Polyline trace(Vec2 start, Vec2 heading, double size) const;

 private:
  /// Directions are summed with their angles times four, so that right angles agree.
  struct Guide {
    Vec2 at;
    Vec2 fourfold;
  };

  const City* city_;
  std::vector<Guide> guides_;
  Vec2 dominant_{0};
  Vec2 grain_{0};
  Noise wander_;
};

}  // namespace cardo
