#pragma once

#include "mesh/mesh_builder.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// The depth of a bridge's deck, below its pavement.
inline constexpr double kDeckDepth = 1.1;

inline Paint concrete() { return {Surface::Plaster, rgb(0xc4c0b6)}; }

inline Paint pavement_paint() { return {Surface::Paving, rgb(0xa5a39f)}; }
inline Paint asphalt_paint() { return {Surface::Asphalt, rgb(0x717174)}; }

/// A quad that faces up or down. The inside of a tight bend may fold, so a half that is clockwise from above is left
/// out.
void mesh_deck(const Paint& paint, const std::array<Vec3, 4>& corners, bool up, MeshBuilder& mesh);
/// The deck's side, and a railing on a low wall, along an edge that has the deck on its left.
void mesh_parapet(Vec3 from, Vec3 to, MeshBuilder& mesh, bool has_railing = true);

void mesh_piers(const Street& bridge, const Box& region, const City& city, const Ground& ground, MeshBuilder& mesh);

}  // namespace cardo
