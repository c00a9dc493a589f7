#pragma once

#include <map>
#include <vector>

#include "scene/mesh_builder.hpp"

namespace cardo {

/// The upright faces of kerbs. They share their vertices wherever a kerb runs on without a sharp corner.
class KerbFaces {
 public:
  /// Along the top of a kerb, with the road on the right.
  void add(Vec3 from, Vec3 to);
  void finish(MeshBuilder& mesh) const { mesh.smooth(Surface::Matt, corners_, indices_); }

 private:
  /// The index of the top corner of a pair; the bottom one follows it.
  int post_at(Vec3 top, Vec3 normal);

  std::map<Point, int> posts_;
  std::vector<MeshBuilder::Corner> corners_;
  std::vector<int> indices_;
};

}  // namespace cardo
