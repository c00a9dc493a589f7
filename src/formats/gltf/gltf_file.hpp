#pragma once

// glTF 2.0: a node for each layer, and under it those of each chunk. Only the settings bring in extensions.

#include <filesystem>
#include <functional>
#include <string>

#include "base/context.hpp"
#include "formats/files.hpp"
#include "formats/gltf/material_store.hpp"
#include "mesh/scene.hpp"
#include "model/settings/export_settings.hpp"

namespace cardo {

/// A model whose chunks are made as they are written, so that only a few are ever in memory.
struct ModelSource {
  const ExportSettings* settings = nullptr;
  MaterialStore* materials = nullptr;
  std::size_t count = 0;
  std::function<Chunk(std::size_t)> chunk;  ///< Called once for each index, on any thread.
  std::function<Chunk(int)> shared_model;
  std::string credit;
  std::string key;  ///< Unless it is empty, it is stored as `asset.extras.key`.
};

struct ModelCounts {
  std::size_t triangles = 0;  ///< With those of every instance.
  std::size_t primitives = 0;
};

ModelCounts write_glb(const ModelSource& source, OutputFiles::File& file, Context& context);

/// Writes NAME.gltf to `file`, and adds NAME.bin and NAME_textures/*.png beside `path`.
ModelCounts write_gltf(const ModelSource& source, const std::filesystem::path& path, OutputFiles::File& file,
                       OutputFiles& files, Context& context);

/// About the bytes that a chunk adds to a file, without textures.
std::size_t stored_size(const Chunk& chunk, const ExportSettings& settings);

}  // namespace cardo
