#include "formats/gltf/meshopt.hpp"
#include "base/error.hpp"

namespace cardo {

MeshoptBuffers compress_mesh(std::span<std::byte> /*vertices*/, std::size_t /*stride*/,
                             std::span<std::uint32_t> /*indices*/) {
  throw MissingModule("export.compression=meshopt", "meshopt");
}

}  // namespace cardo
