#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "mesh/nodes.hpp"
#include "model/settings/export_settings.hpp"

// Meshes in the form that a glTF file stores them.
namespace cardo {

/// A vertex by KHR_mesh_quantization. Texture coordinates repeat too often to be whole numbers.
struct QuantisedVertex {
  std::array<std::int16_t, 4> position;
  std::array<std::int8_t, 4> normal;
  glm::vec2 uv;
  Pixel tint;
};

/// A vertex that needs no texture coordinates. For readers that expect some, its normal stands in for them.
struct PlainVertex {
  glm::vec3 position;
  glm::vec3 normal;
  Pixel tint;
};

/// Elements of one size, which may be the scene's own memory.
struct PackedArray {
  std::span<const std::byte> borrowed;
  std::vector<std::byte> owned;
  std::size_t count = 0;
  std::size_t stride = 0;
  bool compressed = false;  ///< By EXT_meshopt_compression.

  std::span<const std::byte> bytes() const { return owned.empty() ? borrowed : std::span(owned); }
};

struct PackedPrimitive {
  Surface surface = Surface::Matt;
  /// Each is a `Vertex`, a `PlainVertex` or a `QuantisedVertex`, and then any tangent and lightmap coordinates.
  PackedArray vertices;
  PackedArray indices;
  glm::vec3 low{0};  ///< Of the positions as they are stored.
  glm::vec3 high{0};
};

struct PackedMesh {
  glm::dvec3 translation{0};
  std::optional<double> step;  ///< Metres for each unit of a quantised position.
  double rounding = 0;         ///< The grid of ground that is too high or wide to be quantised like its neighbours.
  std::vector<PackedPrimitive> primitives;
};

/// One for each node of a chunk. They may refer to the chunk.
std::vector<PackedMesh> pack_meshes(const std::vector<MeshNode>& nodes, const ExportSettings& settings);

/// A shared model is small, and its node's transform is not its own, so it is stored as it is.
PackedMesh pack_plainly(const Chunk& model, const ExportSettings& settings);

}  // namespace cardo
