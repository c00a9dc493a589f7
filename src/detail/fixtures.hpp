#pragma once

#include <vector>

#include "detail/lots/hedges.hpp"
#include "detail/survey.hpp"
#include "mesh/props/plant_mesh.hpp"
#include "mesh/props/prop_mesh.hpp"

namespace cardo {

/// What stands on the ground, apart from buildings.
struct Fixtures {
  std::vector<Plant> plants;
  std::vector<Prop> props;
  std::vector<Hedge> hedges;

  /// Adds those of a lot that are in the box.
  void add_lot(int lot, const Box& box, const Survey& survey);
  /// The same for a street.
  void add_street(int street, const Box& box, const Survey& survey);
  /// The same for the trees that an imported map has one by one.
  void add_mapped_trees(const Box& box, const Survey& survey);
};

inline Layer layer_of(const Plant& plant) {
  return plant.species == Species::Boulder ? Layer::Prop : Layer::Vegetation;
}
inline Layer layer_of(const Hedge& hedge) { return hedge.fence ? Layer::Prop : Layer::Vegetation; }

/// Meshes a plant in the colours of the city's land.
void mesh_plant(const Plant& plant, const Survey& survey, MeshBuilder& mesh);

}  // namespace cardo
