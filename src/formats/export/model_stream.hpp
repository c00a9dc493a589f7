#pragma once

#include <vector>

#include "formats/gltf/gltf_file.hpp"
#include "mesh/build_scene.hpp"

namespace cardo {

/// A city as the source of a model file. It refers to the city and the context.
class ModelStream {
 public:
  ModelStream(const City& city, const SceneOptions& options, OwnTextures textures, Context& context);

  /// For one file.
  ModelSource source();

 private:
  Chunk mesh(const Contents& contents) const { return mesher_.mesh(contents, detail_, options_.mesh); }

  SceneOptions options_;
  Context* context_;
  CityDetail detail_;
  Mesher mesher_;
  MaterialStore materials_{mesher_.book()};
  std::vector<Contents> contents_;
  std::vector<Chunk> whole_;  ///< Only for a single mesh.
};

}  // namespace cardo
