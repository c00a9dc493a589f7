#include "generate/terrain/shaping.hpp"

#include <string>

#include "base/error.hpp"
#include "base/monotone.hpp"

namespace cardo {

void apply_curve(Field& height, const Curve& curve, double base) {
  const auto [lowest, summit] = std::ranges::minmax(height.samples().values());
  base = std::max<double>(base, lowest);
  for (float& value : height.samples().values()) {
    if (value > base) value = static_cast<float>(mix(base, summit, curve_at(curve, (value - base) / (summit - base))));
  }
}

void scale_to_summit(Field& height, const Waters& waters, double summit) {
  constexpr double kBank = 4;
  const double lowest = std::ranges::min(height.samples().values());
  const auto foot_at = [&](glm::ivec2 at) {
    return std::max(lowest, waters.level.at(height.position(at.x, at.y)) + kBank);
  };
  double scale = kInfinity;
  height.for_each_sample([&](glm::ivec2 at, float value) {
    const double foot = foot_at(at);
    if (summit <= foot) {
      throw InputError(
          "terrain.max_height is under the lowest land or its banks; it must be over " +
          std::to_string(ceil_to_int(std::max(lowest, std::ranges::max(waters.level.samples().values()) + kBank))) +
          " m");
    }
    if (value > foot + 0.01) scale = std::min(scale, (summit - foot) / (value - foot));
  });
  if (scale == kInfinity) return;
  height.for_each_sample([&](glm::ivec2 at, float& value) {
    if (const double foot = foot_at(at); value > foot)
      value = static_cast<float>(std::min(summit, mix(foot, value, scale)));
  });
}

}  // namespace cardo
