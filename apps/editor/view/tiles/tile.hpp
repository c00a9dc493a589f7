#pragma once

#include <array>
#include <compare>

#include "base/setting.hpp"
#include "mesh/scene.hpp"

// The view draws the map as a tree of square tiles, each with one mesh whatever its materials.
namespace cardo::app {

struct TileKey {
  /// Buildings have all their relief. Its square is its parent's.
  static constexpr int kClose = -1;
  /// The detail of an export. Each greater level is twice as wide, and simpler.
  static constexpr int kWhole = 0;

  int level = 0;
  int x = 0;
  int y = 0;

  double size() const { return 125 << std::max(level, 0); }
  Box box() const { return Box::square({x, y}, size()); }
  auto operator<=>(const TileKey&) const = default;
};

/// Textures are stacked by size, so that a mesh needs no change of texture.
inline constexpr std::array<glm::ivec2, 3> kStackSizes{{{256, 256}, {512, 512}, {1024, 2048}}};

/// Where a vertex's colour comes from. The shaders have the same numbers.
enum Source : std::uint8_t { kSmallStack, kMiddleStack, kLargeStack, kTintAlone, kOwnTexture, kWaves };

/// In the plan's axes. Alpha is shine: from matt at 0, through glass at a half, to a mirror.
struct TileVertex {
  glm::vec3 position;
  glm::vec2 uv;
  std::array<std::int8_t, 4> normal;
  Pixel tint;
  std::uint16_t source = kTintAlone;
  std::uint16_t layer = 0;
};

struct TileMesh {
  TileKey key;
  Vec2 origin{0};  ///< Its vertices are measured from here.
  std::vector<TileVertex> vertices;
  std::vector<std::uint32_t> solid;
  std::vector<std::uint32_t> cutout;  ///< Seen from both sides, where their textures' alpha is over a half.
  Image texture;                      ///< Of its ground, if it is a simple tile.
  std::vector<Light> lights;          ///< In the same axes as its vertices.
  Box box;                            ///< It holds every vertex.
  Interval heights{kInfinity, -kInfinity};

  int triangles() const { return static_cast<int>((solid.size() + cutout.size()) / 3); }
  void add(const TileVertex& vertex) {
    vertices.push_back(vertex);
    box.include(origin + Vec2(vertex.position));
    heights = {std::min<double>(heights.low, vertex.position.z), std::max<double>(heights.high, vertex.position.z)};
  }
};

inline std::array<std::int8_t, 4> packed(glm::vec3 normal) {
  const glm::i8vec3 bytes(round(normal * 127.0F));
  return {bytes.x, bytes.y, bytes.z, 0};
}

/// Each stack has three arrays. Those after the first are half its size each way.
enum StackMap : std::uint8_t {
  kColourMap,
  kReliefMap,  ///< A normal's x and y, and occlusion.
  kGlowMap,
  kStackMaps
};

/// The textures for one layer of a stack.
struct StackLayer {
  int stack = 0;
  int layer = 0;
  std::array<std::vector<Image>, kStackMaps> maps;  ///< Each image of one is half the size of the one before.
};

}  // namespace cardo::app
