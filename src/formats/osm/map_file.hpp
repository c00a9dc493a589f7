#pragma once

#include <string>

#include "model/plan/real_map.hpp"

namespace cardo {

/// OpenStreetMap's XML or PBF, or GeoJSON; plain, or packed with gzip, bzip2 or zip. Throws `InputError`.
RealMap decode_map(std::string bytes);

}  // namespace cardo
