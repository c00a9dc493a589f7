#pragma once

#include "detail/survey.hpp"
#include "mesh/props/prop_mesh.hpp"

namespace cardo {

/// Where a car or container may stand, and the way that it would head.
struct YardPlace {
  Pose at;
  int row = 0;
};

/// A car park's marked bays, or the level places in the paved yard of an office or works.
std::vector<YardPlace> yard_places(int lot_index, const Survey& survey);
/// The paint on the left of a bay.
inline Convex bay_line(const Pose& bay) { return rectangle(bay, -2.3, 2.3, 1.24, 1.36); }

/// The cars, containers and fountains that stand on a lot and in the box.
std::vector<Prop> yard_props(int lot_index, const Box& box, const Survey& survey);

}  // namespace cardo
