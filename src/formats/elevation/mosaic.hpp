#pragma once

#include "model/plan/inputs.hpp"

namespace cardo {

/// Joins tiles into one grid, as fine as the finest. Where they overlap, the first that has a height gives it.
class Mosaic {
 public:
  /// Throws `InputError` for a tile that does not fit with those before it.
  void add(Elevation tile, std::string name);
  /// It needs a tile. Throws `InputError`.
  Elevation joined() &&;

 private:
  void include(Elevation& tile);
  Vec2 samples() const;

  std::vector<Elevation> tiles_;
  std::vector<std::string> names_;
  Box extent_;  ///< Of the samples' middles, in the tiles' coordinates.
  Vec2 spacing_{kInfinity};
  double held_ = 0;  ///< The samples of all tiles.
};

}  // namespace cardo
