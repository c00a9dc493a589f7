#pragma once

#include "base/context.hpp"
#include "io/files.hpp"
#include "scene/scene.hpp"

namespace cardo {

/// Binary glTF 2.0 with no extensions: a node for each layer, and under it one for each chunk.
void write_glb(const Scene& scene, OutputFiles::File& file, Context& context);

}  // namespace cardo
