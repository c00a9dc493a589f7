#pragma once

#include "gameplay/lanes/roadways.hpp"

namespace cardo {

/// One of a roadway's roads, one way or the other.
struct RoadRun {
  Run run;
  int road = 0;

  bool operator==(const RoadRun&) const = default;
};

/// The way through a gap from the end of one road to the start of another.
struct Movement {
  struct Part {
    Run run;
    Interval along;
  };

  RoadRun to;
  std::vector<Part> parts;  ///< A node lies between each and the next.
  double length = 0;
  int turn = kStraightOn;  ///< One of the `Turns`, or 0 if it doubles back.
  bool is_forbidden = false;
};

/// The shortest to each road that the end of one leads to.
std::vector<Movement> movements_from(RoadRun from, const Roadways& roadways, const StreetWeb& web);

/// The part of a roadway's axis, running the way that it is driven.
Alignment axis_of(const Movement::Part& part, const Roadways& roadways);

}  // namespace cardo
