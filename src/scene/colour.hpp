#pragma once

#include <cstdint>
#include <glm/vec3.hpp>

namespace cardo {

/// Red, green and blue as linear light, from 0 to 1.
using Colour = glm::vec3;

inline constexpr Colour kWhite{1, 1, 1};

/// From 0xRRGGBB in sRGB, as a colour picker shows it.
Colour rgb(std::uint32_t hex);

float from_srgb(std::uint8_t encoded);
/// Clamps to the range.
std::uint8_t to_srgb(float linear);

}  // namespace cardo
