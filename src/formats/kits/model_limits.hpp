#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

// A small file can describe a vast model, and Assimp recurses and allocates as it is told.
namespace cardo {

struct ModelLimit {
  std::uint64_t most;
  std::string_view things;

  /// Throws `InputError`, which names the limit.
  void check(std::uint64_t count) const;
};

// A part counts each time that it is placed.
inline constexpr ModelLimit kModelNodes{100'000, "nodes"};
inline constexpr ModelLimit kModelParts{100'000, "meshes"};
inline constexpr ModelLimit kModelTriangles{3'000'000, "triangles"};
inline constexpr ModelLimit kModelVertices{6'000'000, "vertices"};

inline constexpr ModelLimit kModelNodeLevels{256, "levels of nodes"};
inline constexpr ModelLimit kModelNesting{64, "levels of nesting"};
inline constexpr ModelLimit kModelRecords{3'000'000, "records"};
inline constexpr ModelLimit kModelMaterials{2000, "materials"};
inline constexpr ModelLimit kModelFaceCorners{5000, "corners in one face"};
inline constexpr ModelLimit kModelMegabytes{500, "MB of unpacked data"};

using NodeIndices = std::vector<std::size_t>;

/// How many times each node is placed under the roots. Throws `InputError` for a cycle, or past the limits on nodes.
std::vector<std::uint64_t> count_placings(const std::vector<NodeIndices>& children, const NodeIndices& roots);

}  // namespace cardo
