#pragma once

#include <string>

#include "city/city.hpp"

// The plan as a feature collection, one feature a line. Both follow the recipe's export settings, and throw
// `InputError` if those do not suit the map.
namespace cardo {

/// In metres.
std::string layout_text(const City& city);

/// In WGS 84, by RFC 7946.
std::string geojson_text(const City& city);

}  // namespace cardo
