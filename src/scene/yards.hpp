#pragma once

#include "scene/mesh_builder.hpp"
#include "scene/survey.hpp"

namespace cardo {

/// The containers and parked cars that stand in the box on a paved lot of industry or of the centre.
void stock_yard(int lot_index, const Box& box, const Survey& survey, MeshBuilder& mesh);

}  // namespace cardo
