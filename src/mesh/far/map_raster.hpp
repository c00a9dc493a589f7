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
  MapRaster(const Box& box, int side);

  /// With soft edges. Holes run against their outer ring. `colour_at` takes shares of the box from its north-west.
  void fill(std::span<const Ring> rings, const std::function<Colour(glm::vec2)>& colour_at);
  void fill(std::span<const Ring> rings, Colour colour) {
    fill(rings, [colour](glm::vec2 /*shares*/) { return colour; });
  }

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
