#pragma once

#include "gameplay/lanes.hpp"

namespace cardo {

/// A way through a node, from the end of one lane to the start of another.
struct Turn {
  enum class Kind : std::uint8_t { Straight, Left, Right, Back };

  int from = 0;
  int to = 0;
  Kind kind = Kind::Straight;
  Track track;
};

/// By these alone, each lane that neither enters nor leaves the map can reach every other. They keep to the rules of
/// the road, except where that would trap traffic.
std::vector<Turn> turns_of(const Lanes& lanes, const Junctions& junctions, const Ground& ground);

}  // namespace cardo
