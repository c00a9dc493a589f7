#pragma once

#include <array>
#include <cstdint>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "base/image.hpp"
#include "geometry/point.hpp"
#include "scene/surface.hpp"

namespace cardo {

enum class Layer : std::uint8_t { Terrain, Street, Water, Building, Vegetation, Prop };

inline constexpr std::array<std::string_view, 6> kLayerNames{"terrain",  "street",     "water",
                                                             "building", "vegetation", "prop"};

/// In glTF's axes (x east, y up, z south), as the files store it.
struct Vertex {
  glm::vec3 position;  ///< Metres from the chunk's origin.
  glm::vec3 normal;
  glm::vec2 uv;  ///< From the texture's top left.
  Pixel tint;    ///< Linear, and multiplied with the texture.
};

/// Counter-clockwise triangles of one layer and material.
struct Primitive {
  Layer layer = Layer::Terrain;
  Surface surface = Surface::Matt;
  std::vector<Vertex> vertices;
  std::vector<std::uint16_t> indices;
};

/// A square of the map, with everything that stands on it.
struct Chunk {
  std::string name;
  Vec2 origin{0};                     ///< In the plan's axes.
  std::vector<Primitive> primitives;  ///< Ordered by layer, then surface.
};

struct Material {
  std::string name;
  Image colour;  ///< sRGB. Empty for a plain tint.
  Image finish;  ///< Roughness in green and metalness in blue. Empty where `roughness` holds everywhere.
  float roughness = 1;
  bool cutout = false;  ///< Seen from both sides, and absent where alpha is under a half.
};

struct Scene {
  std::vector<Material> materials;  ///< For each `Surface`, and then the city's own.
  std::vector<Chunk> chunks;

  const Material& material(Surface surface) const { return materials[static_cast<int>(surface)]; }
  std::size_t triangle_count() const;
  std::size_t primitive_count() const;
  /// In their order as a `Surface`.
  std::vector<Surface> used_surfaces() const;
};

}  // namespace cardo
