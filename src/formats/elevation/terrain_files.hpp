#pragma once

#include <cstdint>

#include "base/context.hpp"
#include "formats/files.hpp"
#include "model/plan/city.hpp"

// The ground as grids, at the resolution of the recipe's export settings. The outermost samples lie on the map's
// edges, and the first row is the north. `file` is open for `path`, and companions are added to `files`.
namespace cardo {

enum class HeightFormat : std::uint8_t { Png, Raw, Asc };

/// The graded ground, with the bed where there is water. The 16-bit formats get a scale file.
void write_heights(const City& city, HeightFormat format, const std::filesystem::path& path, OutputFiles::File& file,
                   OutputFiles& files, Context& context);

/// The biomes' colours, and beside it a grey picture of each biome's weight. At each pixel the weights sum to 255.
void write_biome_maps(const City& city, const std::filesystem::path& path, OutputFiles::File& file, OutputFiles& files,
                      Context& context);

}  // namespace cardo
