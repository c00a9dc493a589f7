#pragma once

#include <cstdint>

namespace cardo {

/// Names a material. Those of every city each have one line in the table in materials.cpp, in this order. Greater
/// values are a city's own: see `MaterialBook`.
enum class Surface : std::uint64_t {  // NOLINT(performance-enum-size): it also holds hashes.
  Grass,
  Meadow,
  Crop,
  Rock,
  Gravel,
  Paving,
  Setts,
  Asphalt,
  Marking,
  Water,
  Masonry,
  Plaster,
  Stone,
  Brick,
  BuffBrick,
  Concrete,
  Siding,
  Cladding,
  Openings,
  Shopfront,
  Fittings,
  Railing,
  Fence,
  Leaves,
  Needles,
  Twigs,
  RoofTiles,
  RoofFelt,
  Foliage,
  Bark,
  Matt,
  Gloss,
  Collider,
};

inline constexpr int kSurfaceCount = static_cast<int>(Surface::Collider) + 1;

}  // namespace cardo
