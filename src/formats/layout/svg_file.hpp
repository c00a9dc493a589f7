#pragma once

#include <string>

#include "model/plan/city.hpp"

namespace cardo {

/// A street map, north up, with one unit to the metre and a named group for each layer.
std::string svg_text(const City& city);

}  // namespace cardo
