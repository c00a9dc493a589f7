#pragma once

#include <string>

#include "base/image.hpp"

namespace cardo {

struct Material {
  std::string name;
  Image colour;  ///< sRGB. Empty for a plain tint.
  Image finish;  ///< Roughness in green and metalness in blue. Empty where `roughness` holds everywhere.
  float roughness = 1;
  bool cutout = false;  ///< Seen from both sides, and absent where alpha is under a half.
};

}  // namespace cardo
