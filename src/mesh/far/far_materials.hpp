#pragma once

#include "detail/city_detail.hpp"
#include "materials/material_book.hpp"
#include "mesh/scene.hpp"

// A far chunk has two materials besides its water: a painting of its own ground, and the atlas that all chunks share.
namespace cardo {

/// The atlas is a white wall of this many bays and floors, with a window in each. It repeats both ways.
inline constexpr int kFarCells = 16;

Surface far_atlas(MaterialBook& book);

/// The texture of a far chunk's ground.
struct GroundPainting {
  Surface surface = Surface::Matt;
  Box cover;  ///< Of the whole texture, which has a margin around the chunk.
};

/// Paints a box, and has the chunk hold the material. See `MeshOptions::halvings`.
GroundPainting add_ground_painting(Chunk& chunk, const Box& box, int halvings, const CityDetail& detail,
                                   MaterialBook& book);

/// Turns every other material but water into its mean colour, on a white spot of one of those two. Each layer is then
/// one primitive.
void use_far_materials(Chunk& chunk, MaterialBook& book);

}  // namespace cardo
