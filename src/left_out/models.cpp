#include "base/error.hpp"
#include "formats/kits/imported_mesh.hpp"

namespace cardo {

std::vector<ImportedMesh> import_gltf_or_obj(const std::filesystem::path& /*path*/, const FileSource& /*source*/) {
  throw MissingModule("reading glTF or OBJ", "models");
}

}  // namespace cardo
