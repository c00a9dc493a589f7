#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "formats/file_source.hpp"
#include "model/plan/library.hpp"

namespace cardo {

/// How to read a model's numbers, in the words of the settings. "auto" is what its file declares, or else metres, y up,
/// and a front that faces +z (or -y, where z is up).
struct ModelReading {
  std::string units = "auto";
  std::string up = "auto";
  std::string front = "auto";

  bool operator==(const ModelReading&) const = default;
};

struct ModelFile {
  Model model;  ///< In metres, as far as is known.
  std::string name;
  double metres_per_unit = 1;
  bool has_stated_units = false;  ///< By the user.
  bool seems_z_up = false;        ///< Though nothing says so, and it is read with y up.
};

inline constexpr std::string_view kModelEndings = ".glb, .gltf, .obj, .fbx or .mesh.json";
bool is_model_file(const std::filesystem::path& path);

/// Reads a model with its textures, and adds its materials and warnings to the library. Throws `InputError`.
ModelFile read_model(const std::filesystem::path& named, const ModelReading& reading, const FileSource& source,
                     Library& library);

void scale_model(Model& model, double factor);

/// A file that a model names. Those from other systems have backslashes, another case, or a whole path.
std::filesystem::path find_companion(const std::filesystem::path& folder, std::string name, const FileSource& source);
/// Its bytes. `what` names its role in the `InputError`.
std::string read_companion(const std::filesystem::path& folder, const std::string& name, std::string_view what,
                           const FileSource& source);

}  // namespace cardo
