#pragma once

#include <string_view>

#include "formats/elevation/raster.hpp"
#include "formats/files.hpp"

// ESRI's ASCII grid.
namespace cardo {

bool is_asc(std::string_view bytes);

/// Accepts any text encoding, letter case and line breaks, and decimal commas. Throws `InputError`.
Raster decode_asc(std::string_view bytes);

/// Row 0 of `heights` is the north. `south_west` is that corner's sample, and `spacing` the metres between samples.
void write_asc(const Grid<float>& heights, Vec2 south_west, double spacing, OutputFiles::File& file);

}  // namespace cardo
