#include "base/error.hpp"
#include "formats/elevation/exr_file.hpp"

namespace cardo {

Raster decode_exr(std::string_view /*bytes*/) { throw MissingModule("reading an EXR", "exr"); }

}  // namespace cardo
