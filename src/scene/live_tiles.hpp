#pragma once

#include <functional>
#include <span>

#include "base/context.hpp"
#include "city/city.hpp"
#include "city/stale_area.hpp"
#include "scene/facade_tiles.hpp"

namespace cardo {

struct Waterside;

/// Meshes a city in pieces that are small enough to make again after each edit. It serves one terrain's water.
class LiveTiles {
 public:
  static constexpr double kSize = 31.25;

  /// One stratum of one tile. Tile (0, 0) starts at the origin.
  struct Piece {
    glm::ivec2 tile;
    Strata stratum;
  };

  /// Gives a city with at least the features that the meshes in a box depend on.
  using CityAround = std::function<const City&(const Box&)>;

  /// It needs only the city's terrain.
  explicit LiveTiles(const City& city);

  /// Those of the map that meet any of these areas, each once.
  std::vector<Piece> pieces_in(std::span<const StaleArea> areas) const;

  /// A chunk for each piece. Their surfaces are for `material`, and mean the same in every call.
  std::vector<Chunk> mesh(std::span<const Piece> pieces, const CityAround& city_around, Context& context);

  /// Paints it, which takes milliseconds: keep the result.
  Material material(Surface surface) const { return book_.material(surface); }

 private:
  Box bounds_;
  std::shared_ptr<const Waterside> waterside_;
  MaterialBook book_;
  std::shared_ptr<const Library> library_;  ///< That `facades_` is for.
  std::optional<FacadeTiles> facades_;
};

}  // namespace cardo
