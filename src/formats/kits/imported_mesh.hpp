#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "formats/file_source.hpp"
#include "model/plan/library.hpp"

namespace cardo {

/// The names of a material's pictures besides its colour; empty for those that it lacks.
struct ImportedMaps {
  std::string normal;
  std::string occlusion;
  std::string roughness;
  std::string metalness;
  std::string emissive;

  std::array<const std::string*, 5> names() const { return {&normal, &occlusion, &roughness, &metalness, &emissive}; }
};

/// Triangles of one material, as a model's file has them.
struct ImportedMesh {
  std::vector<ModelVertex> vertices;  ///< A normal may be zero. A tint is without the material's colour.
  std::vector<std::array<int, 3>> triangles;

  std::string material;
  glm::vec3 colour{1};  ///< Linear.
  float roughness = 1;
  bool opaque = false;  ///< Its texture's alpha is to be passed over.
  std::string texture;  ///< Its file's name, or empty.
  bool texture_replaces_colour = false;
  ImportedMaps maps;
  // These, and the roughness, multiply their maps.
  float metalness = 0;
  float normal_scale = 1;
  glm::vec3 emission{0};
};

struct ImportedModel {
  std::vector<ImportedMesh> meshes;
  std::map<std::string, std::string> embedded_textures;  ///< Their bytes, by the names that the meshes give.
  std::vector<std::string> warnings;                     ///< Each reads on from the file's name.

  // As the file declares them, which only FBX does.
  glm::vec3 up{0, 1, 0};
  glm::vec3 front{0, 0, 1};
  double metres_per_unit = 1;
};

// These throw `InputError`.
/// glTF, OBJ or FBX.
ImportedModel import_model(const std::filesystem::path& path, std::string_view bytes, const FileSource& source);
/// Cardo's own plain form, `.mesh.json`.
std::vector<ImportedMesh> import_json_mesh(std::string_view text);

}  // namespace cardo
