#pragma once

#include "scene/mesh_builder.hpp"
#include "scene/survey.hpp"

namespace cardo {

struct FurnitureLayers {
  MeshBuilder* street;
  MeshBuilder* vegetation;
  MeshBuilder* props;
};

/// A street's lamps, trees and parked cars, and a bridge's piers.
void furnish_street(int street_index, const Survey& survey, const FurnitureLayers& layers);

}  // namespace cardo
