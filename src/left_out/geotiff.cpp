#include "base/error.hpp"
#include "formats/elevation/tiff_file.hpp"

namespace cardo {

Elevation decode_tiff(std::string_view /*bytes*/, Interval /*range*/) {
  throw MissingModule("reading a TIFF", "geotiff");
}

}  // namespace cardo
