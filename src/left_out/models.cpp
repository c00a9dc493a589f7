#include "base/error.hpp"
#include "formats/kits/imported_mesh.hpp"

namespace cardo {

ImportedModel import_model(const std::filesystem::path& /*path*/, std::string_view /*bytes*/,
                           const FileSource& /*source*/) {
  throw MissingModule("reading glTF, OBJ or FBX", "models");
}

}  // namespace cardo
