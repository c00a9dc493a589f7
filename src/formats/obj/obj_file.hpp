#pragma once

#include "base/context.hpp"
#include "formats/files.hpp"
#include "mesh/scene.hpp"
#include "model/settings/export_settings.hpp"

namespace cardo {

/// Writes NAME.obj to `file`, and adds NAME.mtl and NAME_textures/*.png beside `path`. The scene has no instances.
void write_obj(const Scene& scene, const ExportSettings& settings, const std::filesystem::path& path,
               OutputFiles::File& file, OutputFiles& files, Context& context);

}  // namespace cardo
