#pragma once

#include "base/random.hpp"
#include "scene/mesh_builder.hpp"

namespace cardo {

/// A lamp post whose arm reaches to the left.
void mesh_lamp(const Pose& at, double ground, double height, MeshBuilder& mesh);
/// A low iron post with a lantern on top.
void mesh_lantern(const Pose& at, double ground, MeshBuilder& mesh);

/// A traffic signal that faces back along the heading. With an `arm`, a second head hangs that far to the left.
void mesh_signal(const Pose& at, double ground, double arm, bool green, MeshBuilder& mesh);

/// A basin four metres in radius, round a column.
void mesh_fountain(Vec2 at, double ground, MeshBuilder& mesh);

/// A car on ground that rises by `grade` along its heading.
void mesh_car(const Pose& at, double ground, double grade, Random random, MeshBuilder& mesh);

}  // namespace cardo
