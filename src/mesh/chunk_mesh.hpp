#pragma once

#include "detail/city_detail.hpp"
#include "materials/material_book.hpp"
#include "mesh/buildings/facade_tiles.hpp"
#include "mesh/contents.hpp"
#include "mesh/mesh_options.hpp"

namespace cardo {

/// For `Mesher`, which owns the book and the tiles.
Chunk mesh_contents(const Contents& contents, const CityDetail& detail, MaterialBook& book, FacadeTiles& tiles,
                    const MeshOptions& options);

}  // namespace cardo
