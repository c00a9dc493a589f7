#include "formats/gltf/meshopt.hpp"
#include "base/error.hpp"

namespace cardo {

MeshoptBuffers compress_mesh(std::span<std::byte> /*vertices*/, std::size_t /*stride*/,
                             std::span<std::uint32_t> /*indices*/) {
  throw MissingModule("export.compression=meshopt", "meshopt");
}

std::string decompress_view(std::string_view /*bytes*/, std::size_t /*count*/, std::size_t /*stride*/,
                            std::string_view /*mode*/, std::string_view /*filter*/) {
  throw MissingModule("that", "meshopt");
}

}  // namespace cardo
