#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <string_view>
#include <tuple>
#include <vector>

#include "mesh/scene.hpp"

namespace cardo {

/// All that a chunk shows, but not the order of its parts, which follows that of the city's features. Materials are
/// comparable only between chunks of one mesher.
struct MeshDigest {
  /// The hashes of its vertices, in their winding from the least.
  using Triangle = std::array<std::size_t, 3>;

  explicit MeshDigest(const Chunk& chunk = {}) {
    const auto hash = [](const auto& item) {
      return std::hash<std::string_view>()({reinterpret_cast<const char*>(&item), sizeof(item)});
    };
    for (const Primitive& primitive : chunk.primitives) {
      std::vector<Triangle>& own = triangles[{primitive.layer, primitive.surface, primitive.part}];
      const auto corner = [&](std::size_t i) {
        Vertex vertex = primitive.vertices[primitive.indices[i]];
        // Heights are summed in the order of the streets, which shows in a level normal's last bits. This rounds them
        // off.
        vertex.normal += 16.0F;
        return hash(vertex);
      };
      for (std::size_t i = 0; i < primitive.indices.size(); i += 3) {
        Triangle& triangle = own.emplace_back(Triangle{corner(i), corner(i + 1), corner(i + 2)});
        std::ranges::rotate(triangle, std::ranges::min_element(triangle));
      }
    }
    for (auto& [material, own] : triangles) std::ranges::sort(own);
    for (const Instance& instance : chunk.instances) instances.push_back(hash(instance));
    std::ranges::sort(instances);
  }

  bool operator==(const MeshDigest&) const = default;

  std::map<std::tuple<Layer, Surface, int>, std::vector<Triangle>> triangles;
  std::vector<std::size_t> instances;
};

}  // namespace cardo
