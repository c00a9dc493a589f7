#pragma once

#include "base/lists.hpp"
#include "tiles/excerpts.hpp"
#include "tiles/patches.hpp"

namespace cardo {

/// Each vertex's surface and position, in an order that does not depend on that of the features.
using Vertices = std::vector<std::tuple<Surface, float, float, float>>;

inline Vertices vertices_of(const Chunk& chunk) {
  Vertices vertices;
  for (const Primitive& primitive : chunk.primitives) {
    for (const Vertex& vertex : primitive.vertices)
      vertices.emplace_back(primitive.surface, vertex.position.x, vertex.position.z, vertex.position.y);
  }
  return each_once(std::move(vertices));
}

/// Meshes the patches of an edited city from excerpts, as the editor's view does in a drag.
class LiveTiles {
 public:
  /// The editor must outlive it.
  explicit LiveTiles(const Editor& editor) : bounds_(editor.land().bounds()), excerpts_(editor) {}

  std::vector<Patch> patches_in(std::span<const StaleArea> areas) const { return cardo::patches_in(areas, bounds_); }

  std::vector<Chunk> mesh(std::span<const Patch> patches, Context& context) {
    if (patches.empty()) return {};
    Box box;
    for (const Patch& patch : patches) box.include(patch.box());
    const std::shared_ptr<const Excerpt> excerpt = excerpts_.of(box);
    return mesh_patches(patches, excerpt->detail, mesher_, context);
  }

 private:
  Box bounds_;
  Excerpts excerpts_;
  Mesher mesher_;
};

}  // namespace cardo
