#pragma once

// glTF 2.0: a node for each layer, and under it those of each chunk. Only the settings bring in extensions.

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "base/context.hpp"
#include "formats/files.hpp"
#include "formats/gltf/material_store.hpp"
#include "gameplay/feature.hpp"
#include "mesh/scene.hpp"
#include "model/settings/export_settings.hpp"

namespace cardo {

/// A model whose chunks are made as they are written, so that only a few are ever in memory.
struct ModelSource {
  const ExportSettings* settings = nullptr;
  MaterialStore* materials = nullptr;
  std::size_t count = 0;
  std::function<std::vector<Chunk>(std::size_t)> chunks;  ///< Called once for each index, on any thread.
  std::function<Chunk(int)> shared_model;
  std::string credit;
  /// Only a tile has one. It is stored as `asset.extras.key`, with the model's `bounds` beside it. A tile's facades are
  /// not stacked, so that they are painted once for all tiles.
  std::string key;
  /// If there is one, it keeps a texture that other GLBs may need too, and returns its address.
  std::function<std::string(const std::string& name, const std::string& png)> share_texture;
  std::vector<Feature> markers;  ///< Each is a node with no mesh.
};

/// In the plan's axes. Empty until it includes something.
struct ModelBounds {
  glm::dvec3 low{kInfinity};
  glm::dvec3 high{-kInfinity};

  void include(const ModelBounds& other) {
    low = min(low, other.low);
    high = max(high, other.high);
  }
};

struct ModelCounts {
  std::size_t triangles = 0;  ///< With those of every instance.
  std::size_t primitives = 0;
};

ModelCounts write_glb(const ModelSource& source, OutputFiles::File& file, Context& context);

/// Writes NAME.gltf to `file`, and adds NAME.bin and NAME_textures/*.png beside `path`.
ModelCounts write_gltf(const ModelSource& source, const std::filesystem::path& path, OutputFiles::File& file,
                       OutputFiles& files, Context& context);

/// About the bytes that a chunk adds to a file, without the textures that it shares.
std::size_t stored_size(Chunk chunk, const ExportSettings& settings, MaterialBook& book);

}  // namespace cardo
