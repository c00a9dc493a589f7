#pragma once

#include "detail/lots/cover.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// Before the biomes show through it.
Paint paint_of(const Cover& cover);

}  // namespace cardo
