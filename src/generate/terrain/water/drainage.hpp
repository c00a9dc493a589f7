#pragma once

#include <vector>

#include "base/random.hpp"
#include "geometry/grids/field.hpp"

namespace cardo {

/// Where the rain on each sample of a coarse grid goes. Every path ends in water or at the map's edge; one that
/// starts in a hollow climbs out at its lowest point.
struct Drainage {
  Field height;
  std::vector<glm::ivec2> order;  ///< Each sample comes after the one that it drains to.
  Grid<glm::ivec2> next;          ///< An outlet drains to itself.
  Grid<float> catchment;          ///< Square metres.

  Vec2 position(glm::ivec2 at) const { return height.position(at.x, at.y); }

  /// Empties the catchment of every path that comes within `rim` metres of the edge.
  void keep_off(double rim);
};

/// Marks each sample of `grid` where `dryness` is negative.
Grid<char> wet_samples(const Field& grid, const Field& dryness);

/// On the samples of `height`. `wet` marks those that are on water.
Drainage find_drainage(Field height, const Grid<char>& wet, Random random, Context& context);

}  // namespace cardo
