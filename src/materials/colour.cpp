#include "materials/colour.hpp"

#include <array>

#include "base/math.hpp"

namespace cardo {

float from_srgb(std::uint8_t encoded) {
  static const auto table = [] {
    std::array<float, 256> values{};
    for (int i = 0; i < 256; ++i) {
      const double x = i / 255.0;
      values[i] = static_cast<float>(x <= 0.04045 ? x / 12.92 : portable::pow((x + 0.055) / 1.055, 2.4));
    }
    return values;
  }();
  return table[encoded];
}

SrgbEncoder::SrgbEncoder() {
  for (int i = 0; i <= kSteps; ++i) {
    const double x = 1.0 * i / kSteps;
    table_[i] = round_to_int(255 * (x <= 0.0031308 ? 12.92 * x : 1.055 * portable::pow(x, 1 / 2.4) - 0.055));
  }
}

const SrgbEncoder& SrgbEncoder::shared() {
  static const SrgbEncoder kEncoder;
  return kEncoder;
}

Colour rgb(std::uint32_t hex) { return {from_srgb(hex >> 16U), from_srgb((hex >> 8U) & 255U), from_srgb(hex & 255U)}; }

}  // namespace cardo
