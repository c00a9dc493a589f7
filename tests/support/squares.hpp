#pragma once

#include <string>

#include "mesh/mesher.hpp"

namespace cardo {

/// Meshes squares with every layer, and gives all of their bytes.
class Squares {
 public:
  static constexpr double kSize = 50;

  std::string bytes_of(glm::ivec2 square, const CityDetail& detail) {
    const MeshOptions options{.layers = kVisibleLayers | bit_of(Layer::Collider)};
    std::string bytes;
    const auto add = [&]<typename T>(const std::vector<T>& items) {
      bytes.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(T));
    };
    for (const Primitive& primitive : mesher_.mesh_square(square, kSize, detail, options).primitives) {
      add(primitive.vertices);
      add(primitive.indices);
    }
    return bytes;
  }

 private:
  Mesher mesher_;
};

}  // namespace cardo
