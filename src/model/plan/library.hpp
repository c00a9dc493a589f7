#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <memory>

#include "base/image.hpp"
#include "model/settings/scene_settings.hpp"
#include "style/style.hpp"

// The styles and models that a city is built from.
namespace cardo {

struct ModelMaterial {
  std::string name;
  Image texture;  ///< May be empty.
  float roughness = 1;
  bool cutout = false;
  // As in a `Material`. The last is multiplied by its file's factor already.
  Image finish;
  Image normal;
  Image emissive;

  bool looks_like(const ModelMaterial& other) const;
};

struct ModelVertex {
  glm::vec3 position;
  glm::vec3 normal;
  glm::vec2 uv;    ///< With y up.
  glm::vec3 tint;  ///< Linear.
};

struct ModelMesh {
  int material = 0;  ///< Index into `Library::materials`.
  std::vector<ModelVertex> vertices;
  std::vector<int> indices;
};

/// It fills the box from 0 to `size`: x along its front, y away from the street, z up.
struct Model {
  std::string name;
  glm::dvec3 size{0};
  std::vector<ModelMesh> meshes;
};

struct KitEntry {
  int model = 0;
  double weight = 1;
  std::vector<std::string> districts;  ///< In lower case; empty for all.
};

enum KitSlot : std::uint8_t { kWhole, kBottom, kMiddle, kTop };

struct Kit {
  std::filesystem::path path;
  std::array<std::vector<KitEntry>, 4> slots;
};

/// A model that stands in for a prop, as it was read.
struct PropModel {
  std::filesystem::path path;
  std::string units;
  std::string up;
  int model = 0;
};

struct Library {
  std::vector<Style> styles;  ///< The first is "base".
  std::vector<Model> models;
  std::vector<ModelMaterial> materials;
  std::vector<Kit> kits;
  std::vector<std::string> warnings;
  std::vector<PropModel> props;

  /// By its file, or by its name if the path has no ending; a user's file then hides the built-in style of that name.
  /// These throw `InputError` for what is not there.
  int find_style(const std::filesystem::path& path) const;
  int find_kit(const std::filesystem::path& path) const;
  /// Null if it has not been read that way.
  const PropModel* find_prop(const ModelChoice& choice) const;
};

std::shared_ptr<const Library> built_in_library();

}  // namespace cardo
