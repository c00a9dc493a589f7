#pragma once

#include <vector>

#include "scene/survey.hpp"
#include "scene/tree.hpp"

namespace cardo {

/// The trees, bushes and boulders of a lot that stand in the box. None is on a street or path, in water or in a
/// building.
std::vector<Plant> plants_on(int lot_index, const Box& box, const Survey& survey);

/// Meshes those plants and the lot's hedges. Boulders go to `props`.
void plant_lot(int lot_index, const Box& box, const Survey& survey, MeshBuilder& vegetation, MeshBuilder& props);

}  // namespace cardo
