#pragma once

#include <string_view>

#include "base/image.hpp"
#include "formats/elevation/raster.hpp"

// Files of samples with no header.
namespace cardo {

struct RawLayout {
  std::string_view samples;  ///< As `terrain.raw_samples` names them.
  int depth = 0;             ///< The bytes of one.
  bool is_big_endian = false;
  int columns = 0;
  int rows = 0;
  std::string warning;  ///< If another layout might be meant.

  bool is_picture() const { return samples == "uint8" || samples == "uint16"; }
};

/// What the settings and the file's `ending` leave open is chosen to fit its size and give the smoothest land.
/// Throws `InputError`.
RawLayout raw_layout_of(std::string_view bytes, std::string_view ending, const TerrainSettings& settings);

/// The first is for a layout that is a picture's, and the second for any other.
Picture raw_picture(std::string_view bytes, const RawLayout& layout);
Raster raw_raster(std::string_view bytes, const RawLayout& layout);

}  // namespace cardo
