#pragma once

#include <string>

#include "city/city.hpp"

namespace cardo {

/// The plan as a GeoJSON-shaped feature collection in metres, one feature a line.
std::string layout_text(const City& city);

}  // namespace cardo
