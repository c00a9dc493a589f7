#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/file_source.hpp"
#include "model/plan/library.hpp"

namespace cardo {

/// Triangles of one material, as a model's file has them: y is up.
struct ImportedMesh {
  std::vector<ModelVertex> vertices;  ///< A normal may be zero. A tint is without the material's colour.
  std::vector<std::array<int, 3>> triangles;

  std::string material;
  glm::vec3 colour{1};  ///< Linear.
  float roughness = 1;
  bool opaque = false;                          ///< Its texture's alpha is to be passed over.
  std::string texture;                          ///< Its file's name, or empty.
  std::optional<std::string> embedded_texture;  ///< That file's bytes, if the model holds them.
  bool texture_replaces_colour = false;
};

// These throw `InputError`.
std::vector<ImportedMesh> import_gltf_or_obj(const std::filesystem::path& path, const FileSource& source);
/// Cardo's own plain form, `.mesh.json`.
std::vector<ImportedMesh> import_json_mesh(std::string_view text);

}  // namespace cardo
