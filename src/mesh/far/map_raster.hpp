#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/image.hpp"
#include "geometry/polygon.hpp"
#include "materials/colour.hpp"

namespace cardo {

/// A square picture of a box of the map, with north at the top.
class MapRaster {
 public:
  /// It starts as a blend between the colours at every few texels.
  MapRaster(const Box& box, int side, const std::function<Colour(Vec2)>& colour_at);

  /// With soft edges. Holes run against their outer ring.
  void fill(std::span<const Ring> rings, Colour colour);
  void fill(const Ring& ring, Colour colour) { fill({&ring, 1}, colour); }

  /// Its outermost texels are repeated across the margin.
  Image image(int margin) const;

 private:
  Vec2 texel_at(Vec2 place) const { return Vec2(place.x - box_.low.x, box_.high.y - place.y) * texels_per_metre_; }

  Box box_;
  Vec2 texels_per_metre_;
  Grid<Colour> texels_;
  Grid<float> steps_;  ///< How much more of each texel is covered than of the one before. All 0 between fills.
};

}  // namespace cardo
