#pragma once

#include <optional>
#include "base/image.hpp"
#include "geometry/convex.hpp"
#include "geometry/grids/field.hpp"

namespace cardo {

/// A painted skyline, stretched over the map.
class HeightMap {
 public:
  HeightMap(const Picture& picture, const Box& bounds);

  /// Up to 1 for white, and exactly 0 where it is black or transparent.
  double at(Vec2 place) const;
  bool is_blank() const;

  /// A large part of a shape that touches no black pixel and holds `seed`. Empty if there is none.
  Convex painted_part(Convex shape, Vec2 seed) const;
  bool is_painted(const Convex& shape) const { return !nearest_black(shape, shape[0]); }

  /// Metres to the edge of the paint, negative on it.
  Field distance_to_paint(double spacing, double limit) const;

 private:
  /// Of the black pixels that touch a shape, the point that is nearest to `seed`.
  std::optional<Vec2> nearest_black(const Convex& shape, Vec2 seed) const;

  Box bounds_;
  Vec2 pixel_;
  Grid<float> greys_;  ///< Row 0 is the south.
};

}  // namespace cardo
