#include "base/error.hpp"
#include "formats/elevation/tiff_file.hpp"

namespace cardo {

Raster decode_tiff(std::string_view /*bytes*/) { throw MissingModule("reading a TIFF", "geotiff"); }

}  // namespace cardo
