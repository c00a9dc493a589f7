#include <glm/geometric.hpp>

#include "formats/gltf/attributes/loose_mesh.hpp"

namespace cardo {
namespace {

glm::dvec3 square_to(glm::dvec3 normal, glm::dvec3 direction) {
  const glm::dvec3 flat = direction - normal * dot(normal, direction);
  return length(flat) > 1e-12 ? normalize(flat) : glm::dvec3(0);
}

/// Its index, or that of its twin if it has the other sign already.
std::uint32_t with_sign(LooseMesh& mesh, std::uint32_t index, float sign, std::vector<std::uint32_t>& twins) {
  if (mesh.vertices[index].tangent.w == -sign) {
    if (twins[index] == 0) {
      twins[index] = mesh.vertices.size();
      mesh.vertices.push_back({mesh.vertices[index].vertex, glm::vec4(0), mesh.vertices[index].lightmap_uv});
    }
    index = twins[index];
  }
  mesh.vertices[index].tangent.w = sign;
  return index;
}

}  // namespace

void add_tangents(LooseMesh& mesh) {
  std::vector<std::uint32_t> twins(mesh.vertices.size());
  for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
    const auto at = [&](int corner) { return glm::dvec3(mesh.position(first + corner % 3)); };
    const auto uv = [&](int corner) { return Vec2(mesh.vertices[mesh.indices[first + corner]].vertex.uv); };
    const Vec2 one = uv(1) - uv(0);
    const Vec2 other = uv(2) - uv(0);
    if (cross(one, other) == 0) continue;
    const glm::dvec3 along = ((at(1) - at(0)) * other.y - (at(2) - at(0)) * one.y) / cross(one, other);
    // The second coordinate runs down the picture, and the bitangent up it.
    const float sign = cross(one, other) < 0 ? 1 : -1;
    for (int corner = 0; corner < 3; ++corner) {
      std::uint32_t& index = mesh.indices[first + corner];
      index = with_sign(mesh, index, sign, twins);
      const glm::dvec3 normal(mesh.vertices[index].vertex.normal);
      const glm::dvec3 ahead = square_to(normal, at(corner + 1) - at(corner));
      const glm::dvec3 behind = square_to(normal, at(corner + 2) - at(corner));
      const double angle = portable::atan2(length(cross(ahead, behind)), dot(ahead, behind));
      mesh.vertices[index].tangent += glm::vec4(square_to(normal, along) * angle, 0);
    }
  }
  for (FullVertex& own : mesh.vertices) {
    const glm::dvec3 normal(own.vertex.normal);
    glm::dvec3 tangent = square_to(normal, glm::dvec3(own.tangent));
    if (length(glm::vec3(own.tangent)) < 1e-6 || tangent == glm::dvec3(0))
      tangent = square_to(normal, std::abs(normal.x) < 0.7 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, 0, 1));
    own.tangent = {tangent, own.tangent.w < 0 ? -1 : 1};
  }
}

}  // namespace cardo
