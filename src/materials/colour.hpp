#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <glm/vec3.hpp>

#include "base/math.hpp"

namespace cardo {

/// Red, green and blue as linear light, from 0 to 1.
using Colour = glm::vec3;

inline constexpr Colour kWhite{1, 1, 1};

/// From 0xRRGGBB in sRGB, as a colour picker shows it.
Colour rgb(std::uint32_t hex);

/// The nearest of 0 to 255, for a share that is clamped to the range.
inline std::uint8_t to_byte(float share) { return static_cast<int>(255 * saturate(share) * 2 + 1) / 2; }

float from_srgb(std::uint8_t encoded);
/// Encodes linear light, clamped to the range. For many values, keep a reference to `shared`.
class SrgbEncoder {
 public:
  static const SrgbEncoder& shared();

  static constexpr int kSteps = 8191;

  /// The nearest of 0 to `kSteps`, for a share that is clamped to the range. It must be under a hundred thousand.
  static int step_of(float share) { return std::clamp(static_cast<int>(2 * kSteps * share + 1) / 2, 0, kSteps); }
  std::uint8_t at(int step) const { return table_[step]; }

  std::uint8_t operator()(float linear) const {
    const float share = linear > 0 ? linear : 0;
    return at(step_of(share < 1 ? share : 1));
  }

 private:
  SrgbEncoder();

  std::array<std::uint8_t, kSteps + 1> table_{};
};

inline std::uint8_t to_srgb(float linear) { return SrgbEncoder::shared()(linear); }

}  // namespace cardo
