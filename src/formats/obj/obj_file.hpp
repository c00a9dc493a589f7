#pragma once

#include <functional>
#include <string>

#include "base/context.hpp"
#include "formats/files.hpp"
#include "formats/gltf/gltf_file.hpp"
#include "materials/material_book.hpp"
#include "mesh/scene.hpp"
#include "model/settings/export_settings.hpp"

namespace cardo {

/// A model whose chunks have no instances.
struct ObjSource {
  const ExportSettings* settings = nullptr;
  MaterialBook* book = nullptr;
  std::size_t count = 0;
  /// Called on any thread. The materials are chosen from all chunks before any is written, so those of a large model
  /// are asked for twice, to save holding them. A lone chunk is asked for once.
  std::function<Chunk(std::size_t)> chunk;
  std::string credit;
};

/// Writes NAME.obj to `file`, and adds NAME.mtl and NAME_textures/*.png beside `path`.
ModelCounts write_obj(const ObjSource& source, const std::filesystem::path& path, OutputFiles::File& file,
                      OutputFiles& files, Context& context, std::size_t most_held_triangles = 3'000'000);

}  // namespace cardo
