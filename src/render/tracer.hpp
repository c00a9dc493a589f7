#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/context.hpp"
#include "materials/colour.hpp"
#include "mesh/scene.hpp"

namespace cardo {

/// In the plan's axes.
struct Ray {
  glm::vec3 origin;
  glm::vec3 direction;  ///< Length 1.
  float width = 0;      ///< Metres across at the origin; with `spread`, it picks a texture's detail.
  float spread = 0;     ///< What the width gains in a metre.
};

struct Hit {
  float distance;
  glm::vec3 at;      ///< Just off the surface, on the ray's side.
  glm::vec3 normal;  ///< Of the vertices.
  Colour albedo;
  float roughness;
  float metalness;
  Surface surface;
  glm::vec3 relief = normal;  ///< With the normal map.
  float occlusion = 1;
  Colour glow{0};

  bool is_leafy() const { return surface >= Surface::Leaves && surface <= Surface::Twigs; }
};

/// Finds what rays hit in a scene, with Embree. It refers to the chunks and to the scene's materials.
class Tracer {
 public:
  Tracer(const Scene& scene, const std::vector<const Chunk*>& chunks, Context& context);
  Tracer(const Tracer&) = delete;
  Tracer& operator=(const Tracer&) = delete;
  ~Tracer();

  std::optional<Hit> trace(const Ray& ray) const;
  bool is_blocked(glm::vec3 origin, glm::vec3 direction, float reach = std::numeric_limits<float>::infinity()) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace cardo
