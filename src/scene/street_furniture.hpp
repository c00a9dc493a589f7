#pragma once

#include "scene/mesh_builder.hpp"
#include "scene/survey.hpp"

namespace cardo {

struct FurnitureLayers {
  MeshBuilder* street;
  MeshBuilder* vegetation;
  MeshBuilder* props;
};

/// Where lamps and trees stand along a kerb that runs between two stations. On a main street the second is a lamp.
std::vector<double> kerb_stations(double from, double to);

/// The cars parked on the right of a street, as it is seen from the arm's node.
std::vector<Pose> parked_cars(Arm arm, const Survey& survey);

/// A street's lamps, signals, trees, parked cars, retaining walls and piers.
void furnish_street(int street_index, const Survey& survey, const FurnitureLayers& layers);

}  // namespace cardo
