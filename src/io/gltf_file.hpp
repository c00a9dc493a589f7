#pragma once

#include "base/context.hpp"
#include "city/export_settings.hpp"
#include "io/files.hpp"
#include "scene/scene.hpp"

// glTF 2.0: a node for each layer, and under it those of each chunk. Only the settings bring in extensions.
namespace cardo {

void write_glb(const Scene& scene, const ExportSettings& settings, OutputFiles::File& file, Context& context);

/// Writes NAME.gltf to `file`, and adds NAME.bin and NAME_textures/*.png beside `path`.
void write_gltf(const Scene& scene, const ExportSettings& settings, const std::filesystem::path& path,
                OutputFiles::File& file, OutputFiles& files, Context& context);

}  // namespace cardo
