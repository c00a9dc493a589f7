#pragma once

#include "base/context.hpp"
#include "io/files.hpp"
#include "scene/scene.hpp"

namespace cardo {

/// Writes NAME.obj to `file`, with y up, and adds NAME.mtl and NAME_textures/*.png beside `path`.
/// OBJ has no vertex colours, so each material is listed once for each of its tints, rounded.
void write_obj(const Scene& scene, const std::filesystem::path& path, OutputFiles::File& file, OutputFiles& files,
               Context& context);

}  // namespace cardo
