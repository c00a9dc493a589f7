#pragma once

#include "mesh/props/modeller.hpp"

namespace cardo {

void mesh_car(const Prop& car, const Modeller& modeller);
/// As one small solid.
void mesh_far_car(const Prop& car, const Modeller& modeller);
/// Its ground is the water.
void mesh_boat(const Prop& boat, const Modeller& modeller);

}  // namespace cardo
