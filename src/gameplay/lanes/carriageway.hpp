#pragma once

#include "gameplay/lanes/movements.hpp"

namespace cardo {

/// Where a vehicle may be in a movement: on its streets and their junctions, but not on a median or a parked car.
class Carriageway {
 public:
  Carriageway(const Movement& movement, const Roadways& roadways, const CityDetail& detail);

  /// Those that the movement runs along.
  const std::vector<int>& streets() const { return streets_; }
  /// Whether a vehicle on a line reaches no further than `overhang` off it.
  bool holds(const Alignment& line, Vec2 outline, double overhang) const;

 private:
  struct Strip {
    Pose start;
    double length;
    double half_width;
  };

  void add_street(int street, const Box& box, const CityDetail& detail);
  bool contains(Vec2 at) const;

  std::vector<int> streets_;
  std::vector<Strip> strips_;  ///< One with no length is a disc.
  std::vector<Strip> obstacles_;
  std::vector<const Ring*> corners_;
};

}  // namespace cardo
