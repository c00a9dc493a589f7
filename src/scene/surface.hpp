#pragma once

#include <cstdint>

namespace cardo {

/// Names a material. Each has one line in the table in materials.cpp, in this order.
enum class Surface : std::uint8_t {
  Grass,
  Meadow,
  Crop,
  Rock,
  Gravel,
  Paving,
  Asphalt,
  Water,
  Masonry,
  Plaster,
  Brick,
  BuffBrick,
  Cladding,
  PlasterWindows,
  ShutterWindows,
  BrickWindows,
  BuffBrickWindows,
  BalconyWindows,
  RibbonWindows,
  PierWindows,
  CurtainWall,
  CladdingWindows,
  Shopfront,
  Door,
  RollerDoor,
  RoofTiles,
  RoofFelt,
  Foliage,
  Leaves,
  Matt,
  Gloss,
};

inline constexpr int kSurfaceCount = static_cast<int>(Surface::Gloss) + 1;

/// A texture with windows or shopfronts is this many bays wide, and this many floors or shops high.
inline constexpr int kTileBays = 4;
inline constexpr int kTileFloors = 2;
inline constexpr int kTileShops = 8;

}  // namespace cardo
