#pragma once

#include <vector>

#include "mesh/mesh_builder.hpp"

namespace cardo {

/// The upright faces of kerbs. They share their vertices wherever a kerb runs on without a sharp corner.
class KerbFaces {
 public:
  /// A vertex of the ground's mesh.
  struct Top {
    int vertex;
    Vec3 at;
    double drop;  ///< How far below that a dropped kerb is.
  };

  explicit KerbFaces(std::size_t vertices) : posts_(vertices, -1) {}

  /// Along the top of a kerb, with the road on the right.
  void add(const Top& from, const Top& to);
  void finish(MeshBuilder& mesh) const { mesh.smooth(Surface::Matt, corners_, indices_); }

 private:
  /// The index of the top corner of a pair; the bottom one follows it.
  int post_at(const Top& top, Vec3 normal);

  std::vector<int> posts_;  ///< For each vertex, its first; or -1.
  std::vector<MeshBuilder::Corner> corners_;
  std::vector<int> indices_;
};

}  // namespace cardo
