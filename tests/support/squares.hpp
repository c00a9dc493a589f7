#pragma once

#include <span>
#include <string>

#include "mesh/mesher.hpp"

namespace cardo {

/// Meshes squares with every layer. Those in odd columns have instances, and the rest have their props merged.
class Squares {
 public:
  static constexpr double kSize = 50;

  Chunk mesh(glm::ivec2 square, const CityDetail& detail) const {
    return mesher_.mesh_square(square, kSize, detail,
                               {.layers = kVisibleLayers | bit_of(Layer::Collider),
                                .props = square.x % 2 == 0 ? PropMode::Merged : PropMode::Instanced});
  }

  /// Of its materials, vertices, indices and instances, in their order.
  std::string bytes_of(glm::ivec2 square, const CityDetail& detail) const {
    std::string bytes;
    const auto add = [&](auto items) { bytes.append(reinterpret_cast<const char*>(items.data()), items.size_bytes()); };
    const Chunk chunk = mesh(square, detail);
    for (const Primitive& primitive : chunk.primitives) {
      add(std::span(&primitive.layer, 1));
      add(std::span(&primitive.surface, 1));
      add(std::span(primitive.vertices));
      add(std::span(primitive.indices));
    }
    add(std::span(chunk.instances));
    return bytes;
  }

 private:
  Mesher mesher_;
};

}  // namespace cardo
