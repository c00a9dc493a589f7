#pragma once

#include <functional>
#include <map>
#include <nlohmann/json.hpp>
#include <string>

#include "formats/gltf/atlases/facade_atlas.hpp"
#include "formats/gltf/baked_tints.hpp"
#include "formats/gltf/gltf_document.hpp"
#include "formats/gltf/gltf_file.hpp"

namespace cardo {

/// Gives the members of an image that say where its PNG is.
using ImageStore = std::function<Json(GltfDocument&, const std::string& name, const std::string& png)>;

/// Writes the materials that a document's meshes name. It refers to its arguments.
class GltfMaterials {
 public:
  GltfMaterials(GltfDocument& document, const ModelSource& source)
      : document_(&document), source_(&source), facades_(source.materials->book()) {}

  FacadeAtlas& facades() { return facades_; }
  BakedTints& tints() { return tints_; }

  /// Writes the texture of a far chunk's ground at once, so that it need not be kept.
  void add_painting(Surface surface, const StoredMaterial& painting, const ImageStore& store);
  /// Once every mesh is in.
  void finish(const ImageStore& store, Context& context);

 private:
  /// Adds its textures.
  Json entry_of(const StoredMaterial& material, const ImageStore& store);

  GltfDocument* document_;
  const ModelSource* source_;
  FacadeAtlas facades_;
  BakedTints tints_;
  std::map<Surface, Json> entries_;  ///< Of those whose textures are written.
};

}  // namespace cardo
