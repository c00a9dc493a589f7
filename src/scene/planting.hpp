#pragma once

#include "scene/mesh_builder.hpp"
#include "scene/survey.hpp"

namespace cardo {

/// The trees and hedges of a lot that stand in the box: woods, park clumps, gardens and hedgerows.
void plant_lot(int lot_index, const Box& box, const Survey& survey, MeshBuilder& mesh);

}  // namespace cardo
