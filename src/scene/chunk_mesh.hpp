#pragma once

#include "city/stale_area.hpp"
#include "scene/facade_tiles.hpp"
#include "scene/material_book.hpp"
#include "scene/survey.hpp"

namespace cardo {

/// Meshes the square that starts at `index` times `size`. Squares of one size meet exactly.
/// `lod` is the buildings' detail, in place of the recipe's.
Chunk mesh_chunk(glm::ivec2 index, double size, const Survey& survey, MaterialBook& book, FacadeTiles& tiles,
                 int strata = kAllStrata, std::optional<int> lod = {});

}  // namespace cardo
