#pragma once

#include "mesh/buildings/facade_mesh.hpp"
#include "mesh/buildings/roof_form.hpp"

namespace cardo {

struct RoofBrief {
  const Building* building;
  const Mass* mass;
  const Scope* scope;
  Paint roofing;
  int lod;

  double wall_top() const { return building->level_of(mass->top()); }
  Paint paint(Attribute attribute) const { return paint_of(scope->finish(attribute), *building); }
  Random random() const { return Random(building->seed).with("roof", mass - building->masses.data()); }
};

/// Everything above the walls of one mass: slopes with eaves, gables and chimneys, or a deck with parapet and plant.
void mesh_roof(const RoofBrief& brief, MeshBuilder& mesh);

}  // namespace cardo
