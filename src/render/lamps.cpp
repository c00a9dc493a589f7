#include "render/lamps.hpp"

#include <algorithm>
#include <glm/geometric.hpp>

namespace cardo {
namespace {

constexpr float kLampSquare = 20;

}  // namespace

Lamps::Lamps(const Scene& scene, double lamplight) {
  if (lamplight == 0) return;
  for (const Chunk& chunk : scene.chunks) {
    for (Light light : chunk.lights) {
      light.position = to_plan_axes(light.position) + glm::vec3(chunk.origin, chunk.level);
      light.candelas *= static_cast<float>(lamplight);
      const glm::ivec2 low(floor((glm::vec2(light.position) - light.range) / kLampSquare));
      const glm::ivec2 high(floor((glm::vec2(light.position) + light.range) / kLampSquare));
      for (int y = low.y; y <= high.y; ++y) {
        for (int x = low.x; x <= high.x; ++x) squares_[{x, y}].push_back(light);
      }
    }
  }
}

std::span<const Light> Lamps::near(glm::vec3 at) const {
  const auto found = squares_.find({floor_to_int(at.x / kLampSquare), floor_to_int(at.y / kLampSquare)});
  return found == squares_.end() ? std::span<const Light>() : found->second;
}

glm::vec3 Lamps::light_on(glm::vec3 at, const Light& lamp) {
  const glm::vec3 way = lamp.position - at;
  const float squared = dot(way, way);
  const float reach = squared / (lamp.range * lamp.range);
  if (reach >= 1) return glm::vec3(0);
  const auto downwards = static_cast<float>(mix(0.08, 1, smoothstep(-0.05, 0.4, way.z / std::sqrt(squared + 1e-6F))));
  // What is very near, such as its own post, would burn out.
  return lamp.colour * (lamp.candelas / kWhiteLux * downwards * (1 - reach * reach) / std::max(14.0F, squared + 2));
}

}  // namespace cardo
