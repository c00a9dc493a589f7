#pragma once

#include <vector>

#include "formats/gltf/gltf_file.hpp"
#include "formats/obj/obj_file.hpp"
#include "mesh/build_scene.hpp"

namespace cardo {

/// A city as the source of a model file. It refers to the city and the context.
class ModelStream {
 public:
  ModelStream(const City& city, const SceneOptions& options, Looks looks, Context& context);

  /// For one file.
  ModelSource source();
  ObjSource obj_source();

 private:
  Chunk mesh(const Contents& contents) const { return mesher_.mesh(contents, detail_, options_.mesh); }
  void mesh_whole(const std::vector<Contents>& all);
  std::vector<Chunk> mesh_group(std::size_t index);

  SceneOptions options_;
  Context* context_;
  CityDetail detail_;
  Mesher mesher_;
  MaterialStore materials_{mesher_.book()};
  /// Whether chunks go two by two each way and share the nodes of their sparse layers, as far ones do.
  bool gathers_ = options_.grouping == Grouping::Chunk && options_.mesh.is_far(detail_.city.recipe.exports.lod);
  std::vector<std::vector<Contents>> groups_;
  std::vector<Chunk> whole_;  ///< Only for a single mesh.
};

}  // namespace cardo
