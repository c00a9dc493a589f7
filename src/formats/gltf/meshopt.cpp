#include "formats/gltf/meshopt.hpp"

#include <fmt/format.h>
#include <meshoptimizer.h>

#include "base/error.hpp"

namespace cardo {
namespace {

void undo_filter(std::string_view filter, std::string& elements, std::size_t stride) {
  const std::size_t count = elements.size() / stride;
  if (filter == "OCTAHEDRAL" && stride <= 8) {
    meshopt_decodeFilterOct(elements.data(), count, stride);
  } else if (filter == "QUATERNION" && stride == 8) {
    meshopt_decodeFilterQuat(elements.data(), count, stride);
  } else if (filter == "EXPONENTIAL") {
    meshopt_decodeFilterExp(elements.data(), count, stride);
  } else if (filter != "NONE") {
    throw InputError(fmt::format("Cardo has no {} filter for elements of {} bytes", filter, stride));
  }
}

}  // namespace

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

std::string decompress_view(std::string_view bytes, std::size_t count, std::size_t stride, std::string_view mode,
                            std::string_view filter) {
  // The library asserts all this.
  const bool is_vertices = mode == "ATTRIBUTES" && stride > 0 && stride <= 256 && stride % 4 == 0;
  const bool is_indices =
      (mode == "INDICES" || (mode == "TRIANGLES" && count % 3 == 0)) && (stride == 2 || stride == 4);
  if (!is_vertices && !is_indices) throw InputError("its mode, count and stride do not agree");
  auto* decode = meshopt_decodeVertexBuffer;
  if (mode == "TRIANGLES") decode = meshopt_decodeIndexBuffer;
  if (mode == "INDICES") decode = meshopt_decodeIndexSequence;

  std::string elements(count * stride, '\0');
  if (decode(elements.data(), count, stride, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size()) != 0) {
    // The first byte gives the codec and its version.
    throw InputError(is_vertices && bytes.starts_with('\xa1') && MESHOPTIMIZER_VERSION < 230
                         ? "its vertices need meshoptimizer 0.23 or later; save it with EXT_meshopt_compression"
                         : "it is damaged");
  }
  if (is_vertices) undo_filter(filter, elements, stride);
  return elements;
}

}  // namespace cardo
