#include "formats/gltf/meshopt.hpp"

#include <meshoptimizer.h>

namespace cardo {

MeshoptBuffers compress_mesh(std::span<std::byte> vertices, std::size_t stride, std::span<std::uint32_t> indices) {
  // The extension fixes these versions, and the library's defaults have changed.
  [[maybe_unused]] static const bool kVersionsSet = [] {
    meshopt_encodeVertexVersion(0);
    meshopt_encodeIndexVersion(1);
    return true;
  }();
  const std::size_t given = vertices.size() / stride;
  meshopt_optimizeVertexCacheStrip(indices.data(), indices.data(), indices.size(), given);
  const std::size_t count =
      meshopt_optimizeVertexFetch(vertices.data(), indices.data(), indices.size(), vertices.data(), given, stride);

  std::vector<unsigned char> code(meshopt_encodeVertexBufferBound(count, stride));
  const auto first = [&](std::size_t size) {
    const std::span bytes = std::as_bytes(std::span(code).first(size));
    return std::vector(bytes.begin(), bytes.end());
  };
  MeshoptBuffers buffers{.vertex_count = count};
  buffers.vertices = first(meshopt_encodeVertexBuffer(code.data(), code.size(), vertices.data(), count, stride));
  code.resize(meshopt_encodeIndexBufferBound(indices.size(), count));
  buffers.indices = first(meshopt_encodeIndexBuffer(code.data(), code.size(), indices.data(), indices.size()));
  return buffers;
}

}  // namespace cardo
