#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cardo {

/// A mesh as EXT_meshopt_compression stores it.
struct MeshoptBuffers {
  std::vector<std::byte> vertices;
  std::vector<std::byte> indices;
  std::size_t vertex_count = 0;
};

/// Reorders the arguments so that they compress well, which leaves the vertices that are used at the front.
MeshoptBuffers compress_mesh(std::span<std::byte> vertices, std::size_t stride, std::span<std::uint32_t> indices);

/// The `count` elements of a compressed buffer view. `mode` and `filter` are the extension's words. Throws
/// `InputError`.
std::string decompress_view(std::string_view bytes, std::size_t count, std::size_t stride, std::string_view mode,
                            std::string_view filter);

}  // namespace cardo
