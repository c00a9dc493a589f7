#pragma once

#include "scene/mesh_builder.hpp"
#include "scene/survey.hpp"

namespace cardo {

/// The middles of a car park's marked places, heading as a car would stand. None for other lots.
std::vector<Pose> parking_bays(int lot_index, const Survey& survey);
/// The paint on the left of one.
inline Convex bay_line(const Pose& bay) { return rectangle(bay, -2.3, 2.3, 1.24, 1.36); }

/// Meshes the cars, containers and fountains that stand on a lot and in the box.
void stock_yard(int lot_index, const Box& box, const Survey& survey, MeshBuilder& mesh);

}  // namespace cardo
