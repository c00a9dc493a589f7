#pragma once

#include <array>
#include <cstdint>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/image.hpp"
#include "geometry/point.hpp"
#include "materials/material.hpp"
#include "materials/surface.hpp"
#include "model/plan/id.hpp"

namespace cardo {

enum class Layer : std::uint8_t { Terrain, Street, Water, Building, Vegetation, Prop, Collider, Rail };

inline constexpr std::array<std::string_view, 8> kLayerNames{"terrain",    "street", "water",    "building",
                                                             "vegetation", "prop",   "collider", "rail"};

constexpr std::string_view name_of(Layer layer) { return kLayerNames.at(static_cast<int>(layer)); }
constexpr int bit_of(Layer layer) { return 1 << static_cast<int>(layer); }
inline constexpr int kVisibleLayers = (bit_of(Layer::Collider) - 1) | bit_of(Layer::Rail);

/// In glTF's axes (x east, y up, z south), as the files store it.
struct Vertex {
  glm::vec3 position;  ///< Metres from the chunk's origin.
  glm::vec3 normal;
  glm::vec2 uv;  ///< From the texture's top left.
  Pixel tint;    ///< Linear, and multiplied with the texture.
};

inline glm::vec3 to_plan_axes(glm::vec3 gltf) { return {gltf.x, -gltf.z, gltf.y}; }

/// In one primitive. glTF reserves the index 65535.
inline constexpr std::size_t kMostVertices = 65'535;

/// Counter-clockwise triangles of one layer and material.
struct Primitive {
  Layer layer = Layer::Terrain;
  Surface surface = Surface::Matt;
  std::vector<Vertex> vertices;
  std::vector<std::uint16_t> indices;
  /// Above 0, it is in a mesh apart from the rest of its layer: a coarser level of detail, or one convex collider.
  int part = 0;
};

/// A copy of a shared model, in the same axes as a vertex.
struct Instance {
  int model = 0;
  glm::vec3 position{0};
  glm::vec4 rotation{0, 0, 0, 1};  ///< A quaternion, with its real part last.
  float scale = 1;
};

/// What a lamp gives off at night, in the same axes as a vertex. It shines downwards and to its sides.
struct Light {
  glm::vec3 position{0};
  glm::vec3 colour{1};  ///< Linear.
  float range = 0;
  float candelas = 0;
};

/// The block or building that a chunk stands for.
struct ShownFeature {
  Id id = 0;
  std::string use;
  std::string district;
  std::string style;
  std::string tag;
};

/// A square of the map with everything that stands on it, or some other group of meshes about one origin.
struct Chunk {
  std::string name;
  Vec2 origin{0};                     ///< In the plan's axes.
  std::vector<Primitive> primitives;  ///< Ordered by layer, part and surface.
  std::vector<Instance> instances;    ///< Ordered by model.
  double level = 0;                   ///< The height of its origin.
  std::optional<ShownFeature> subject;
  std::vector<std::pair<Id, std::string_view>> buildings;  ///< With their uses.
  /// Materials that no other chunk has. A mesher's book knows them only while a chunk holds them.
  std::vector<std::pair<Surface, std::shared_ptr<const Material>>> paintings;
  std::vector<Light> lights;

  /// Its origin, in the axes of a vertex.
  glm::dvec3 translation() const { return {origin.x, level, 0 - origin.y}; }
};

/// Puts its primitives and instances in their order.
void sort_parts(Chunk& chunk);
/// Sorts them, and joins neighbours of one layer, part and surface as far as their indices reach.
void merge_parts(Chunk& chunk);

struct Scene {
  std::vector<Material> materials;  ///< For each `Surface`, and then the city's own.
  std::vector<Chunk> chunks;
  std::map<int, Chunk> models;  ///< Those that instances name. Their surfaces are those of the mesher's book.

  std::string credit;

  const Material& material(Surface surface) const { return materials[static_cast<int>(surface)]; }
  /// With those of every instance.
  std::size_t triangle_count() const;
  std::size_t primitive_count() const;
};

}  // namespace cardo
