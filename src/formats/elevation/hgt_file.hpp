#pragma once

#include <string_view>

#include "formats/elevation/raster.hpp"

namespace cardo {

/// An SRTM tile. Only its name, such as N43E007.hgt, says where it is. Throws `InputError`.
Raster decode_hgt(std::string_view bytes, std::string_view name);

}  // namespace cardo
