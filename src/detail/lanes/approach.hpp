#pragma once

#include <optional>

#include "detail/streets/junctions.hpp"

namespace cardo {

/// What a street has at the node that an arm leaves. Lengths are metres from that node.
struct Approach {
  std::optional<Interval> stripes;
  bool signal = false;     ///< The junction has them.
  bool stop_line = false;  ///< Traffic arrives, and stops or gives way.
  double clear = 0;        ///< To where lanes, medians and parking may start.
};

Approach approach_of(Arm arm, const Junctions& junctions);

}  // namespace cardo
