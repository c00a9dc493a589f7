#pragma once

#include <string_view>

namespace cardo {

/// `unit` is a choice of `export.units` or `buildings.kit_units`.
constexpr double metres_in(std::string_view unit) {
  if (unit == "centimetres") return 0.01;
  if (unit == "millimetres") return 0.001;
  if (unit == "feet") return 0.3048;
  return unit == "inches" ? 0.0254 : 1;
}

}  // namespace cardo
