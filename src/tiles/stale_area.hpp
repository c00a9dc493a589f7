#pragma once

#include "geometry/point.hpp"
#include "mesh/mesh_group.hpp"

namespace cardo {

/// Everywhere within `reach` metres of a box, where an edit has put some groups out of date.
struct StaleArea {
  Box core;
  double reach = 0;
  int groups = kAllGroups;

  Box bounds() const { return core.grown(reach); }
  bool meets(const Box& box) const { return core.gap_to(box) <= reach; }
};

}  // namespace cardo
