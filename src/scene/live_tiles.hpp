#pragma once

#include <functional>
#include <span>

#include "base/context.hpp"
#include "city/city.hpp"
#include "scene/facade_tiles.hpp"

namespace cardo {

/// Meshes a city in tiles that are small enough to make again after each edit. It serves one terrain's water.
class LiveTiles {
 public:
  static constexpr double kSize = 31.25;

  /// Gives a city with at least the features that the meshes in a box depend on.
  using CityAround = std::function<const City&(const Box&)>;

  /// It needs only the city's terrain.
  explicit LiveTiles(const City& city);

  /// The tiles of the map that meet any of these boxes, row by row. Tile (0, 0) starts at the origin.
  std::vector<glm::ivec2> tiles_meeting(std::span<const Box> areas) const;

  /// A chunk for each tile. Their surfaces are for `material`, and mean the same in every call.
  std::vector<Chunk> mesh(std::span<const glm::ivec2> tiles, const CityAround& city_around, Context& context);

  /// Paints it, which takes milliseconds: keep the result.
  Material material(Surface surface) const { return book_.material(surface); }

 private:
  Box bounds_;
  std::vector<Polyline> waterside_;
  MaterialBook book_;
  std::shared_ptr<const Library> library_;  ///< That `facades_` is for.
  std::optional<FacadeTiles> facades_;
};

}  // namespace cardo
