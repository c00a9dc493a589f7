#pragma once

#include "mesh/props/modeller.hpp"

namespace cardo {

/// Where the wheels and lamps of a moving vehicle are, in metres from the ground under its middle.
struct Chassis {
  double rear_axle, front_axle;
  double wheel;  ///< The radius.
  Vec2 half;     ///< Of its body, without what is fixed to that.
  double lamp_aside, rear_lamps, front_lamps;
};
Chassis chassis_of(Body body);

void mesh_car(const Prop& car, const Modeller& modeller);
/// All but its mirrors is within its bulk. A close one has no wheels.
void mesh_moving_car(const Prop& car, const Modeller& modeller);
/// As one small solid.
void mesh_far_car(const Prop& car, const Modeller& modeller);
/// Its ground is the water.
void mesh_boat(const Prop& boat, const Modeller& modeller);

}  // namespace cardo
