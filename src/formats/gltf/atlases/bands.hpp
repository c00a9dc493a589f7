#pragma once

#include <vector>

#include "base/image.hpp"
#include "base/setting.hpp"
#include "mesh/scene.hpp"

// An atlas is a stack of bands, each as wide as the atlas. A texture in a band still repeats sideways, so a face needs
// cutting only where it would run out at the top or bottom.
namespace cardo {

/// Cuts convex faces across, and moves each piece so that its second texture coordinate lies in `room`. A piece moves
/// by whole repeats if that is enough, and otherwise by a multiple of `step`, which keeps the texture's joints in line
/// and must be no longer than the room. Vertices that are alike become one.
std::vector<Primitive> cut_to_band(const Primitive& primitive, Interval room, double step);

/// The same triangles, in which vertices that are alike have become one.
std::vector<Primitive> welded(const Primitive& primitive);

/// Fills `rows` of an atlas from `top` down with a material as wide as it, repeated, starting at its row `first`. Rows
/// are those of their colour maps. Each other map that both have is filled in the same place.
void paint_bands(Material& atlas, int top, int rows, const Material& own, int first);

}  // namespace cardo
