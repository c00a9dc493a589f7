#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mesh/scene.hpp"

namespace cardo {

/// A vertex with the attributes that only some files have.
struct FullVertex {
  Vertex vertex;
  glm::vec4 tangent{0};
  glm::vec2 lightmap_uv{0};
};

/// Triangles of one material, with no limit on their vertices.
struct LooseMesh {
  Surface surface = Surface::Matt;
  std::vector<FullVertex> vertices;
  std::vector<std::uint32_t> indices;

  glm::vec3 position(std::size_t corner) const { return vertices[indices[corner]].vertex.position; }
};

/// As MikkTSpace has them: along the first texture coordinate, square to the normal, weighed by the angles of the
/// corners, and with a sign for the bitangent. A vertex that mirrored triangles share becomes two.
void add_tangents(LooseMesh& mesh);

/// Flattens the meshes into charts at one scale, and packs those into the unit square with gaps between them. A vertex
/// that charts share becomes one for each.
void add_lightmap_uvs(std::span<LooseMesh> meshes);

}  // namespace cardo
