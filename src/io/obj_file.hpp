#pragma once

#include "base/context.hpp"
#include "io/files.hpp"
#include "scene/scene.hpp"

namespace cardo {

/// Writes NAME.obj to `file`, with y up, and adds NAME.mtl and NAME_textures/*.png beside `path`.

void write_obj(const Scene& scene, const std::filesystem::path& path, OutputFiles::File& file, OutputFiles& files,
               Context& context);

}  // namespace cardo
