#pragma once

#include <string>

#include "mesh/chunk_mesh.hpp"

namespace cardo {

/// Meshes squares with every layer, and gives all of their bytes.
class Squares {
 public:
  static constexpr double kSize = 50;

  std::string bytes_of(glm::ivec2 square, const Survey& survey) {
    const MeshOptions options{.layers = kVisibleLayers | bit_of(Layer::Collider)};
    std::string bytes;
    const auto add = [&]<typename T>(const std::vector<T>& items) {
      bytes.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(T));
    };
    for (const Primitive& primitive : mesh_chunk(square, kSize, survey, book_, facades_, options).primitives) {
      add(primitive.vertices);
      add(primitive.indices);
    }
    return bytes;
  }

 private:
  MaterialBook book_;
  FacadeTiles facades_{book_};
};

}  // namespace cardo
