#include <array>

#include "formats/elevation/raw_file.hpp"
#include "target.hpp"

/// The first two bytes are the settings.
void cardo::fuzz(std::string_view bytes) {
  if (bytes.size() < 2) return;
  const int columns = static_cast<unsigned char>(bytes[0]);
  const int choices = static_cast<unsigned char>(bytes[1]);
  const TerrainSettings settings{.byte_order = std::array{"auto", "little", "big"}.at(choices % 3),
                                 .raw_columns = columns};
  bytes.remove_prefix(2);
  const RawLayout layout = raw_layout_of(bytes, choices >= 128 ? ".raw" : ".r16", settings);
  if (layout.is_picture()) {
    raw_picture(bytes, layout);
  } else {
    heights_of(raw_raster(bytes, layout), settings);
  }
}
