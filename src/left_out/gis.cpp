#include "base/error.hpp"
#include "formats/gis/gis_file.hpp"

namespace cardo {

Raster read_gis_grid(const InputFile& /*file*/, const GisFormat& format) {
  throw MissingModule(std::string("reading ") + format.name, "gis");
}

std::vector<std::string> read_gis_features(
    const InputFile& /*file*/, const GisFormat& format,
    const std::function<void(const std::string&, const std::string&)>& /*take*/) {
  throw MissingModule(std::string("reading ") + format.name, "gis");
}

}  // namespace cardo
