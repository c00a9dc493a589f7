#pragma once

#include "detail/streets/junctions.hpp"
#include "gameplay/feature.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// Traffic keeps right. A lane runs from one junction's edge to the next one's stop line.
struct Lane {
  enum class Control : std::uint8_t { None, GiveWay, Signal };

  Id id = 0;
  Arm arm;        ///< Its street, from the node that it leaves.
  int index = 0;  ///< 0 at the kerb.
  double width = 0;
  Control control = Control::None;  ///< At its end.
  int phase = 0;                    ///< Lanes into one node with the same phase have the green together.
  bool enters = false;              ///< It starts at the edge of the map.
  bool leaves = false;
  Track track;
};

/// All of a city's lanes. Those of an arm lie together, from the kerb outwards.
struct Lanes {
  std::vector<Lane> list;
  std::vector<std::array<std::vector<int>, 2>> by_street;  ///< Forwards, then backwards.

  const std::vector<int>& along(Arm arm) const { return by_street[arm.street][arm.backwards ? 1 : 0]; }
};

Lanes lanes_of(const Junctions& junctions, const Ground& ground);

}  // namespace cardo
