#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "mesh/scene.hpp"

namespace cardo {

/// A scene's lights, by place and in the plan's axes.
class Lamps {
 public:
  /// The lux that show as white to an eye that is used to the night.
  static constexpr float kWhiteLux = 38;

  /// With `lamplight` at 0, there are none.
  Lamps(const Scene& scene, double lamplight);

  /// All that may reach a place.
  std::span<const Light> near(glm::vec3 at) const;

  /// What one sheds on a surface that faces it, in the units of `Sky`.
  static glm::vec3 light_on(glm::vec3 at, const Light& lamp);

 private:
  std::map<std::pair<int, int>, std::vector<Light>> squares_;
};

}  // namespace cardo
