#pragma once

#include <assimp/scene.h>

#include <string>
#include <vector>

// What is done to a scene between Assimp's own steps.
namespace cardo {

/// Throws `InputError` if it would be past the limits once each mesh is copied to its nodes and cut into triangles.
void check_scene(const aiScene& scene);

/// Empties the nodes that game engines know by name as colliders or coarser levels of detail, and returns the names.
std::vector<std::string> remove_stand_ins(aiScene& scene);

/// Gives each mirrored node its own meshes, wound the other way, so that they still face outwards once flattened.
void rewind_mirrored(aiScene& scene);

/// Whether so many vertices share one place that Assimp would take quadratic time to join them.
bool has_crowded_vertices(const aiScene& scene);

}  // namespace cardo
