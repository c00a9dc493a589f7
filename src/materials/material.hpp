#pragma once

#include <string>

#include "base/image.hpp"

namespace cardo {

/// Its images may differ in size, and any of them may be empty.
struct Material {
  std::string name;
  Image colour;  ///< sRGB. Empty for a plain tint.
  Image finish;  ///< Occlusion in red, roughness in green and metalness in blue. Without it, `roughness` holds.
  float roughness = 1;
  bool cutout = false;  ///< Seen from both sides, and absent where alpha is under a half.
  Image normal;         ///< As in glTF: red to the image's right, and green to its top.
  Image emissive;       ///< sRGB. It is not tinted.
  float glow = 0;       ///< What `emissive` is multiplied by: 0 while the lights are off.
};

/// The texels that change nothing.
inline constexpr Pixel kFlatNormal{128, 128, 255};
inline constexpr Pixel kUnlit{0, 0, 0};

}  // namespace cardo
