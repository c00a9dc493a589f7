#pragma once

#include "materials/material_book.hpp"
#include "mesh/scene.hpp"

namespace cardo {

/// Leaves a chunk with fewer materials and the same look. Walls move to one atlas, which is the same for every city;
/// markings, kerbs and trunks take the texture beside them; plain paint loses its texture coordinates; and facades are
/// cut to fit a `FacadeAtlas`. A material for which the user gave a texture stays as it is.
void pack_materials(Chunk& chunk, MaterialBook& book);

/// Makes the same cuts and nothing more, so that every format has the same triangles.
void cut_as_if_packed(Chunk& chunk, const MaterialBook& book);

}  // namespace cardo
