#pragma once

#include <vector>

#include "base/memo.hpp"
#include "detail/ground_areas.hpp"
#include "detail/obstacles.hpp"
#include "detail/streets/junctions.hpp"

namespace cardo {

/// What a city's streets make of the ground, each worked out once. It refers to its arguments, and is safe on any
/// thread.
class StreetAreas {
 public:
  StreetAreas(const Junctions& junctions, const Obstacles& obstacles);

  /// A street's paving, kerbs, markings and median, without its junctions; or a tunnel's cuttings.
  const std::vector<AreaOutline>& of_street(int street) const;
  /// A junction's paving, kerbs and carriageway.
  const std::vector<AreaOutline>& of_junction(int node) const;

 private:
  const Junctions* junctions_;
  const Obstacles* obstacles_;
  Memo<std::vector<AreaOutline>> streets_;
  Memo<std::vector<AreaOutline>> nodes_;
};

}  // namespace cardo
