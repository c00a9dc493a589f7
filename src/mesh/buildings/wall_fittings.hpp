#pragma once

#include "mesh/buildings/grammar.hpp"
#include "mesh/mesh_builder.hpp"

// What a building has outside its walls, whatever its style.
namespace cardo {

/// A flight from a door down to the ground. `door` heads along the wall, with the building on its left.
struct Doorsteps {
  Pose door;
  double foot = 0;
  double rise = 0;  ///< 0 if there is none.
};

/// The flight that takes a door up to the ground floor, if that is worth a step and its lot has the room. A door
/// without one comes down to the ground.
Doorsteps doorsteps_at(const Pose& door, const Building& building, const City& city, const Ground& ground);
void mesh_doorsteps(const Doorsteps& steps, const Paint& paint, MeshBuilder& mesh);

/// From the eaves to the ground, near the start of a wall.
void mesh_downpipe(const FacadeBrief& brief, MeshBuilder& mesh);

}  // namespace cardo
