#pragma once

#include <array>

#include "formats/elevation/raster.hpp"
#include "formats/file_set.hpp"

// Where a grid lies, from the forms that files of every kind share. All of these throw `InputError`.
namespace cardo {

/// From the middle of the first sample, and the steps to the next column and the next row.
Placement placement_from(Vec2 first, Vec2 across, Vec2 down);

/// The metres on the ground in one of Web Mercator's, at the middle of a grid.
double web_mercator_scale(const Placement& placement, int rows);

/// Takes the units of a placed grid from its coordinate system: well-known text, or an old ArcInfo `.prj` file.
void apply_system(const std::string& text, int rows, Georeference& reference);

/// Adds what the file does not say itself, from a world file and a `.prj` file beside it.
void complete_from_companions(const InputFile& file, glm::ivec2 samples, Georeference& reference);

}  // namespace cardo
