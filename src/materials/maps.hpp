#pragma once

#include <string>

#include "materials/canvas.hpp"
#include "materials/material.hpp"

namespace cardo {

/// How many times smaller than the canvas each map is, each way; 0 for none.
struct MapSizes {
  int finish = 0;
  int normal = 0;
  int emissive = 0;
};

/// The colour map of a canvas, and the others that are asked for.
Material material_of(std::string name, const Canvas& canvas, MapSizes sizes = {});

/// Copies each map of one cell into a sheet of `cells`, which gains any map that it lacks. Row 0 is the top.
void paste_cell(Material& sheet, const Material& own, glm::ivec2 cell, glm::ivec2 cells);

/// A map of one quantity.
struct Channel {
  Image image;
  float factor = 1;  ///< For the image's values.
  float otherwise = 1;
};

/// The red, green and blue of three maps, at the size of the largest; so each may be grey, or packed already.
/// Empty if all of them are.
Image packed_finish(const Channel& occlusion, const Channel& roughness, const Channel& metalness);

/// An image at another size: its mean under each texel, or its nearest texel where it is the coarser.
Image resampled(const Image& image, int columns, int rows);

}  // namespace cardo
